"""What the cards, the diagram, the graph and the handover say of a run."""

import pytest

from tests.desk.client import Desk, words
from tests.desk.test_screen import steps_in
from tests.support.shifts import post, write
from vulog.logbook.handover import open_matters

KAL = "kal-kapolna"
KEYS = ["kal-kapolna-mobile-phone", "verpelet-key-ring"]


def listed(slug, train):
    return Desk(slug).part("open").xpath(f"//*[@data-train='{train}']")


def drawn(slug):
    marks = Desk(slug).part("diagram").xpath("//*[@data-train]")
    return {mark.get("data-train"): mark.get("class").removeprefix("train ") for mark in marks}


def graphed(slug):
    return [words(row) for row in Desk(slug).page("graph/").xpath("//tbody/tr[th]")]


def ways_out(card):
    """Whether they are in sight, and their duties."""
    (fold,) = card.xpath("details")
    return "open" in fold.attrib, set(fold.xpath(".//@data-duty"))


def permit(train, to="verpelet", **more):
    return write(KAL, "departure-permit", train=train, to=to, override="próba", **more)


def grant(train):
    write("mezotur", "line-grant", train=train, partners=["szajol"], override="próba")


def fail_the_block():
    where = {"section": "tiszatenyo-mezotur", "track": "both"}
    return write("szajol", "block-failure", report_back=True, **where)


def test_a_train_leaves_the_desk_when_another_post_ends_its_run(shift):
    shift.begin(KAL, "kisterenye")
    permit("55902", "kisterenye")
    assert listed(KAL, "55902")

    write("kisterenye", "arrival-report", train="55902", place="kisterenye")

    assert not listed(KAL, "55902")


def test_a_normal_card_folds_away_the_entries_that_could_be_true_of_it(shift):
    shift.begin(KAL)
    write(KAL, "driver-check-in", train="35213")
    always = {"train-cancelled", "train-renumbered"}
    assert ways_out(*listed(KAL, "35213")) == (False, always)

    permit("35213")
    (card,) = listed(KAL, "35213")
    under_way = {"permit-withdrawn", "train-failed", "train-turned-back"}
    assert ways_out(card) == (False, always | under_way)
    labels = [words(button) for button in card.xpath("div/button")]
    assert len(set(labels)) == len(labels) > 1


def test_an_overdue_train_shows_them(shift):
    shift.begin(KAL)
    permit("35213")
    shift.at("+300")
    assert ways_out(*listed(KAL, "35213"))[0]


def test_a_failed_train_stands_between_its_places_everywhere(shift):
    shift.begin(KAL)
    permit("35213", "bajpatak")
    write(KAL, "train-failed", train="35213", to="sirok", **{"from": "kokutpuszta"})

    (card,) = listed(KAL, "35213")
    assert "szolgálatképtelen Kőkútpuszta és Sirok között" in words(card)
    offered = card.xpath(".//@data-duty")
    assert ways_out(card)[0]
    assert (offered.count("train-turned-back"), offered.count("train-failed")) == (1, 0)
    assert drawn(KAL) == {"35213": "stuck"}
    assert open_matters(post(KAL)).groups["trains"] == [
        "35213 sz. vonat: szolgálatképtelen, Kőkútpuszta és Sirok között áll"
    ]


def test_a_cancelled_train_keeps_a_card_until_its_keys_are_back(shift):
    shift.begin(KAL)
    write(KAL, "key-issue", train="35213", asset=KEYS)
    permit("35213")
    write(KAL, "train-cancelled", train="35213")

    (card,) = listed(KAL, "35213")
    assert "elmarad" in words(card)
    assert sorted(dict(steps_in(card))["key-return"]["asset"]) == KEYS
    assert (drawn(KAL), graphed(KAL)) == ({}, [])
    write(KAL, "key-return", asset=KEYS)
    assert not listed(KAL, "35213")


def test_a_renumbered_train_is_one_train_and_is_offered_under_its_new_number(shift):
    shift.begin(KAL)
    permit("35213")
    write(KAL, "train-renumbered", train="35213", new_train="35215")

    assert not listed(KAL, "35213")
    assert "Korábbi száma: 35213" in words(*listed(KAL, "35215"))
    assert {values.get("train") for _duty, values in steps_in(Desk(KAL).part("owed"))} <= {
        "35215",
        None,
    }
    shift.at("06:30")
    write(KAL, "arrival-report", train="35215")
    assert graphed(KAL) == ["35213 → 35215 Kál-Kápolna 06:00 → Verpelét 06:30"]


@pytest.mark.parametrize("duty", ["train-time", "expected-departure"])
def test_a_main_line_train_lapses_off_the_desk_with_no_new_entry(shift, duty):
    shift.begin("szajol")
    more = {"departure": "06:00", "from": "mezotur"} if duty == "expected-departure" else {}
    write("szajol", duty, train="7213", **more)
    desk = Desk("szajol")
    seen = desk.get("poll/").json()["version"]
    assert "arrival-report" not in dict(steps_in(*listed("szajol", "7213")))
    assert open_matters(post("szajol")).groups["trains"]

    shift.at("06:35", swept=False)

    assert desk.get("poll/", seen=seen).status_code == 200
    assert (listed("szajol", "7213"), drawn("szajol")) == ([], {})
    assert not open_matters(post("szajol")).groups["trains"]


def test_a_block_failure_keeps_its_trains_in_sight_until_they_are_reported(shift):
    shift.begin("szajol", "mezotur")
    grant("7210")
    grant("7212")
    write("szajol", "train-time", train="7210", event="passing")
    failure = fail_the_block()
    shift.at("09:00")

    assert drawn("mezotur") == {"7210": "moving", "7212": "granted"}
    (card,) = listed("mezotur", "7212")
    assert "visszajelentésre vár" in words(card) and card.xpath("*[@data-untold]")
    assert "arrival-report" in dict(steps_in(card))
    assert open_matters(post("szajol")).groups["untold"] == [
        f"{train} sz. vonat: {failure.text}" for train in ("7210", "7212")
    ]
    write("szajol", "oral-order", train="7212")
    assert not listed("mezotur", "7212")[0].xpath("*[@data-untold]")
    write("mezotur", "arrival-report", train="7210")
    assert list(drawn("mezotur")) == ["7212"]


@pytest.mark.parametrize("granted", [True, False])
def test_a_hold_is_on_the_card_and_in_the_handover(shift, granted):
    shift.begin("szajol", "mezotur")
    if granted:
        grant("45210")
    write("szajol", "hot-box-alarm", train="45210", level="red")

    (hold,) = listed("szajol", "45210")[0].xpath("*[@data-hold]")
    assert words(hold) == "Nem mehet tovább: Hőnfutásjelző riasztás"
    assert "Feltartott vonatok (1) 45210 sz. vonat: Hőnf" in words(Desk("szajol").page("handover/"))


def test_the_graph_draws_one_dot_for_a_passing_and_none_for_a_cancelled_train(shift):
    shift.begin("szajol")
    write("szajol", "train-time", train="7213", event="passing")
    write("szajol", "expected-departure", train="7215")
    write("szajol", "train-cancelled", train="7215")
    assert graphed("szajol") == ["7213 Tiszatenyő 06:00"]
