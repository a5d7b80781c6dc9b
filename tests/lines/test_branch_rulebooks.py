"""The rulebooks of lines 84 and 126: wording, typing, inspections, and proof of every guard."""

from collections import Counter
from pathlib import Path

import pytest
from django.db import transaction

from tests.support.shifts import findings, inspector, post, write
from vulog.desk.command_line import deal
from vulog.logbook.entries import preview_entry
from vulog.logbook.state.shifts import shift_at
from vulog.refusals import Invalid
from vulog.rehearsal.script import read_script
from vulog.rulebook.catalog import catalog_of

FIXTURES = Path(__file__).parents[2] / "fixtures"
GONE_WRONG = Path(__file__).parents[1] / "scenarios" / "gone-wrong"
POSTS = ["kal-kapolna", "kisterenye", "csabacsud", "nagyszenas"]


@pytest.fixture(autouse=True)
def on_duty(shift):
    shift.begin(*POSTS)


def duties_at(slug):
    return catalog_of(post(slug).line).duties_at(post(slug))


def typed(slug, line):
    """Writes what the desk's command line makes of the keystrokes, with no example's help."""
    code, _space, words = line.partition(" ")
    (duty,) = [duty for duty in duties_at(slug).values() if duty.code == code]
    dealt = deal(words, duty, post(slug), catalog_of(post(slug).line))
    assert dealt.unread == []
    return write(slug, duty.slug, examples=False, **dealt.values)


@pytest.mark.parametrize("slug", POSTS)
def test_every_example_can_be_written_on_empty_books(slug):
    own = [
        duty
        for duty in duties_at(slug).values()
        if duty.rulebook.line_id and "fault" not in duty.slug
    ]
    assert own
    for duty in own:
        author = inspector(slug) if duty.written_by == "inspector" else None
        with transaction.atomic():
            text = write(slug, duty.slug, author=author, override="üres napló").text
            transaction.set_rollback(True)
        assert [flaw for flaw in ("None", "..", " .", " ,", "()", "\n") if flaw in text] == [], text


@pytest.mark.parametrize("slug", POSTS)
def test_no_two_duties_share_a_code(slug):
    codes = Counter(duty.code for duty in duties_at(slug).values() if duty.code)
    assert [code for code, count in codes.items() if count > 1] == []


@pytest.mark.parametrize("line", ["line-84", "line-126"])
def test_each_guard_has_a_rehearsal_that_it_objects_to_and_one_that_it_passes(line):
    gone_wrong = GONE_WRONG.glob(f"{line.replace('line-', 'l')}-*.yaml")
    scripts = [read_script(p) for p in (*(FIXTURES / line).glob("rehearsals/*.yaml"), *gone_wrong)]
    pinned = [(s.steps[n - 1].do, names) for s in scripts for n, names in s.expect.guards.items()]
    guarded = {
        (duty.slug, rule.called or rule.name)
        for duty in catalog_of(line).duties
        if duty.rulebook.slug == line and "fault" not in duty.slug
        for rule in duty.guards
    }
    assert guarded - {(duty, name) for duty, names in pinned for name in names} == set()
    assert {duty for duty, _name in guarded} - {
        duty for duty, names in pinned if not names
    } == set()


def test_a_routine_trip_takes_at_most_15_keystrokes_an_entry():
    lines = {
        "be 55213": "Az 55213 számú vonat mozdonyvezetője a kál-kápolnai forgalomirányítónál",
        "kesz 55213": "Az 55213 sz. vonat indulásra kész; élőszóban jelentették.",
        "ind 55213 baj": "Engedélyt adtam az 55213 sz. vonat indítására Kál-Kápolnáról Bajpatakra.",
        "zar 55213 503": "Az AS 503 jelű fénysorompót az 55213 sz. vonat részére 6 óra 00 perckor",
        "nyit i": "Az AS 503 jelű fénysorompót 6 óra 00 perckor felnyitottam.",
        "erk 55213 i": "Az 55213 sz. vonat Bajpatakra megérkezett. Vonali tolatásvezető (Befékezve",
        "tol 55213": "Bajpatakon az 55213 sz. vonat részére a tolatás megkezdését engedélyeztem.",
        "tv i n": "Bajpatakon az 55213 sz. vonat tolatása befejeződött. Jármű nem maradt vissza.",
        "kesz 55213 ele": "Az 55213 sz. vonat indulásra kész; elektronikus adatátadással",
        "ind 55213 kal": "Engedélyt adtam az 55213 sz. vonat indítására Bajpatakról Kál-Kápolnára.",
        "erk 55213": "Az 55213 sz. vonat Kál-Kápolnára megérkezett.",
    }
    for line, opening in lines.items():
        assert len(line + "\n") <= 15
        assert typed("kal-kapolna", line).text.startswith(opening)
    assert findings() == []


def test_the_second_post_can_type_a_request_and_a_grant_unprompted():
    typed("kisterenye", "be 35216")
    asked = [typed(slug, "ek 35216 0630").text for slug in ("kisterenye", "kal-kapolna")]
    granted = [typed(slug, "ea 35216").text for slug in ("kisterenye", "kal-kapolna")]
    assert asked[0] == asked[1]
    assert asked[0].startswith(
        "Mehet-e kb. 6 óra 30 perckor a 35216 sz. vonat Kál-Kápolna állomásra."
    )
    assert granted[0] == granted[1]
    assert granted[0].startswith("A pálya szabad, a 35216 sz. vonat Kál-Kápolna állomásra jöhet.")
    assert findings() == []


@pytest.mark.parametrize(
    ("duty", "values", "reply"),
    [
        (
            "driver-check-in",
            {},
            "Kisterenye forgalomirányítója az 55213 számú vonat jelentkezését vette.",
        ),
        (
            "arrival-report",
            {"place": "nemti"},
            "Az 55213 sz. vonat megérkezéséről szóló jelentését Nemtiből vettem.",
        ),
    ],
)
def test_the_prescribed_acknowledgement_is_offered(duty, values, reply):
    here = post("kisterenye")
    author = shift_at(here).person
    preview = preview_entry(author=author, post=here, duty=duty, values={"train": "55213"} | values)
    assert preview.reply.startswith(reply)
    assert author.name in preview.reply


def test_an_arrival_on_the_running_line_must_say_whether_the_train_is_secured():
    with pytest.raises(Invalid) as refused:
        typed("kal-kapolna", "erk 35213 baj")
    assert list(refused.value.errors) == ["secured"]


def test_a_crossing_closed_by_hand_is_in_both_books():
    record = write("kal-kapolna", "crossing-closed")
    books = type(record).objects.filter(duty="crossing-closed").values_list("book", flat=True)
    assert sorted(books) == ["kal-kapolna.fault", "kal-kapolna.traffic"]


def test_a_chainage_outside_the_named_section_is_refused():
    with pytest.raises(Invalid) as refused:
        write("kal-kapolna", "work-permit", section="kal-kapolna-recsk", chainage_from="245+00")
    assert list(refused.value.errors) == ["chainage_from"]


def test_inspections_fall_due_a_quarter_and_a_year_after_the_books_open(shift):
    def overdue():
        return Counter(
            slug for _kind, slug, _duty, is_open in findings(duty="inspection") if is_open
        )

    shift.at("2026-05-30T08:00:00+02:00")
    assert overdue() == {}
    write("kisterenye", "inspection", author=inspector("kisterenye"))
    shift.at("2026-06-05T08:00:00+02:00")
    assert overdue() == {"kal-kapolna": 1}
    shift.at("2027-03-05T08:00:00+01:00")
    assert overdue() == {"kal-kapolna": 2, "kisterenye": 1, "csabacsud": 1}
    write("kal-kapolna", "inspection", author=inspector("kal-kapolna"), by="area-office")
    assert overdue() == {"kal-kapolna": 1, "kisterenye": 1, "csabacsud": 1}
