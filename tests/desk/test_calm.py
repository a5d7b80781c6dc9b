"""One card of one thing, steps that fit, and buttons that keep their places."""

import pytest
from playwright.sync_api import expect

from tests.desk.client import Desk, parsed, words
from tests.desk.test_screen import steps_in
from tests.support.shifts import dispatcher, new_key, person, post, write
from vulog.logbook.handover import hand_over, open_matters
from vulog.network.signing import Signature

KAL = "kal-kapolna"
SEVEN = [
    "bajpatak-key-ring",
    "kal-kapolna-mobile-phone",
    "kal-kapolna-radio-1",
    "kal-kapolna-skid-1",
    "verpelet-key-ring",
    "verpelet-scotch-3",
    "verpelet-scotch-4",
]


def cards(slug):
    desk = Desk(slug)
    but_the_rounds = "//article[not(@data-follow-up='inspection')]"
    return [card for side in ("owed", "open") for card in desk.part(side).xpath(but_the_rounds)]


def offered(slug, train):
    (card,) = [one for one in cards(slug) if one.get("data-train") == train]
    return card.xpath(".//button[not(ancestor::details)]/@data-duty")


def let_go(train, to):
    write(KAL, "order-delivered", train=train)
    write(KAL, "key-issue", train=train)
    write(KAL, "driver-check-in", train=train)
    write(KAL, "ready-report", train=train)
    for crossing in ("as-528", "as-503"):
        write(KAL, "crossing-closed", train=train, crossing=crossing)
        write(KAL, "crossing-opened")
    write(KAL, "departure-permit", train=train, to=to, override="próba")


def hand_over_at(slug):
    hand_over(
        post=post(slug),
        outgoing=Signature(dispatcher(slug)),
        incoming=Signature(person("valto", slug)),
        seen=open_matters(post(slug)).digest,
        key=new_key(),
        examples=True,
    )


@pytest.mark.parametrize("is_handed_over", [False, True])
def test_seven_things_given_to_one_crew_are_one_card(shift, is_handed_over):
    shift.begin(KAL)
    write(KAL, "key-issue", train="35213", asset=SEVEN)
    shift.at("07:00")
    if is_handed_over:
        hand_over_at(KAL)
    (card,) = cards(KAL)
    assert card.xpath(".//@data-custody") == SEVEN
    assert steps_in(card) == [("key-return", {"asset": SEVEN})]
    assert len(card.xpath(".//@data-due")) == 1

    write(KAL, "key-return", asset=SEVEN[1:])
    (card,) = cards(KAL)
    assert card.xpath(".//@data-custody") == SEVEN[:1]


def test_a_fault_is_one_card_with_the_calls_that_it_needs(shift):
    shift.begin("szajol")
    write("szajol", "fault", asset="as-42", told=["other"])
    (card,) = [one for one in cards("szajol") if "AS 42" in words(one)]
    assert card.get("data-item-kind") == "fault"
    assert len(card.xpath(".//*[@data-follow-up='fault-call']//@data-due")) > 1
    assert "fault-restored" in dict(steps_in(card))


def test_a_missed_deadline_shows_on_the_card_of_its_thing(shift):
    shift.begin(KAL)
    write(KAL, "crossing-closed", crossing="as-503")
    shift.at("07:30")
    (card,) = cards(KAL)
    assert card.get("data-item-kind") == "closed-crossing"
    assert card.xpath(".//@data-finding") == ["overdue"]
    assert [duty for duty, _values in steps_in(card)].count("crossing-opened") == 1


@pytest.mark.parametrize(
    ("asker", "granter", "train", "partners"),
    [(KAL, "kisterenye", "35213", []), ("szajol", "mezotur", "7210", ["mezotur"])],
)
def test_a_request_is_one_card_with_grant_and_refusal_under_its_number(
    shift, asker, granter, train, partners
):
    shift.begin(asker, granter)
    write(asker, "line-request", train=train, partners=partners)
    write(granter, "line-request", train=train, partners=[asker] if partners else [])
    for slug in (asker, granter):
        (card,) = [one for one in cards(slug) if one.xpath(".//*[@data-duty='line-grant']")]
        assert card.get("data-train") == train
        assert card[1].xpath("button/@data-duty") == ["line-grant", "line-refusal"]
        assert offered(slug, train).count("line-grant") == 1


def test_a_verpelet_train_is_offered_only_what_lies_on_its_way(shift):
    shift.begin(KAL)
    let_go("35213", "verpelet")
    assert "arrival-report" in offered(KAL, "35213")
    assert "boundary-report" not in offered(KAL, "35213")
    write(KAL, "arrival-report", train="35213")
    assert "key-return" not in offered(KAL, "35213")


def test_a_through_train_is_offered_the_boundary_until_it_has_left_it(shift):
    shift.begin(KAL)
    let_go("35213", "kisterenye")
    assert "boundary-report" in offered(KAL, "35213")
    write(KAL, "boundary-report", train="35213", movement="arrival")
    assert "boundary-report" in offered(KAL, "35213")
    write(KAL, "boundary-report", train="35213", movement="departure")
    assert "boundary-report" not in offered(KAL, "35213")


def test_only_the_end_that_a_train_starts_from_is_offered_its_start(shift):
    shift.begin(KAL, "kisterenye")
    starting = {"ready-report", "line-request", "departure-permit"}
    write("kisterenye", "driver-check-in", train="35218")
    assert starting <= set(offered("kisterenye", "35218"))
    assert not starting & set(offered(KAL, "35218"))

    for slug in ("kisterenye", KAL):
        write(slug, "line-request", train="35218", to=KAL)
    for slug in (KAL, "kisterenye"):
        write(slug, "line-grant", train="35218", to=KAL)
    assert "departure-permit" in offered("kisterenye", "35218")
    assert "departure-permit" not in offered(KAL, "35218")


def test_a_finished_train_leaves_the_desk(shift):
    shift.begin(KAL)
    let_go("35213", "kisterenye")
    write(KAL, "arrival-report", train="35213")
    assert not [one for one in cards(KAL) if one.xpath(".//*[@data-duty='shunting-permit']")]


def sentence(slug, duty, line):
    return words(parsed(Desk(slug).preview(duty, line=line)["html"]).find_class("sentence")[0])


@pytest.mark.parametrize(
    ("duty", "line", "part"),
    [
        ("crossing-opened", "", "a vonali tolatásvezető … jelentette."),
        ("crossing-opened", "n", "a vonali tolatásvezető nem jelentette."),
        ("crossing-opened", "i", "a vonali tolatásvezető jelentette."),
        ("boundary-report", "35213", "Mátramindszent …."),
    ],
)
def test_an_unanswered_question_previews_as_a_gap(shift, duty, line, part):
    shift.begin(KAL)
    assert part in sentence(KAL, duty, line)


@pytest.mark.parametrize(
    ("line", "asset"),
    [
        ("528 zavart jelez", "as-528"),
        ("337 zavart jelez", "as-337"),
        ("337 A sorompó zavart jelez", "as-337"),
        ("337v zavart jelez", "line-84-signal-337v"),
    ],
)
def test_a_bare_number_is_the_crossing_and_not_its_signal(shift, line, asset):
    shift.begin(KAL)
    values = Desk(KAL).preview("fault", line=line)["dealt"]["values"]
    assert (values["asset"], values["description"]) == (asset, line.partition(" ")[2])


ONE, OTHER = "31 55 5375 001-1", "31 55 5375 002-9"


@pytest.mark.parametrize(
    ("slug", "line", "expected"),
    [
        (KAL, f"verp IV {ONE}, {OTHER} 3", {"vehicles": f"{ONE}, {OTHER}"}),
        (KAL, f"verp IV {ONE} {OTHER}; 3", {"devices": ["verpelet-scotch-3"]}),
        (KAL, "315553750011 verp IV 3", {"vehicles": "315553750011", "place": "verpelet"}),
        ("szajol", f"VI 1,2 {ONE} tolatásvezető", {"vehicles": ONE, "holder": "tolatásvezető"}),
        ("szajol", f"VI 1,2 {ONE} rakott; tolatásvezető", {"vehicles": f"{ONE} rakott"}),
    ],
)
def test_the_entry_line_reads_wagon_numbers(shift, slug, line, expected):
    shift.begin(slug)
    seen = Desk(slug).preview("vehicles-secured", line=line)
    assert (seen["errors"], seen["dealt"]["unread"]) == ({}, [])
    assert expected.items() <= seen["dealt"]["values"].items()


@pytest.mark.browser
def test_faults_and_permits_stay_in_sight_among_trains_and_messages(desk_at):
    page = desk_at("tiszatenyo")
    write("szajol", "shift-begin")
    write("szajol", "fault", asset="as-42")
    write("szajol", "speed-restriction", section="ketpo-mezotur")
    for number in range(7210, 7230, 2):
        write("szajol", "expected-departure", train=str(number))
    expect(page.locator("#open [data-train]")).to_have_count(10)
    for kind in ("fault", "speed-restriction"):
        expect(page.locator(f"[data-item-kind={kind}]")).to_be_in_viewport(ratio=0.95)


@pytest.mark.browser
def test_outside_the_desk_a_required_field_has_a_star(desk_at):
    page = desk_at(KAL)
    page.get_by_role("link", name="Hibakönyv", exact=True).click()
    page.goto(f"{page.url}new/")
    mark = "label => getComputedStyle(label, '::after').content"
    starred = [
        name
        for name in ("description", "effect", "equipment", "occurred_at")
        if "*" in page.locator(f"[data-field={name}] > :is(label, legend)").evaluate(mark)
    ]
    assert starred == ["description", "effect"]
