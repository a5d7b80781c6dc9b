"""Where the line diagram and the train graph put things."""

from dataclasses import replace
from datetime import timedelta
from itertools import pairwise

import pytest
from playwright.sync_api import expect

from tests.desk.client import Desk, words
from tests.desk.test_live_trains import KAL, drawn, fail_the_block, grant, graphed, permit
from tests.desk.test_queries import queries_of
from tests.support.shifts import MORNING, correct, dispatcher, void, write
from vulog.desk.pictures.distances import scales_of
from vulog.desk.pictures.graph import Graph
from vulog.desk.pictures.schematic import Schematic
from vulog.desk.pictures.sheet import NAME_HEIGHT, Sheet
from vulog.desk.pictures.window import Window
from vulog.network.atlas import Atlas
from vulog.network.models import Line
from vulog.rulebook.catalog import catalog_of
from vulog.timetable.trips import Call, Trip, seconds
from vulog.timetable.versions.storing import store_timetable

MAIN = "szajol-mezotur"


def minutes(moment):
    return (moment - MORNING) // timedelta(minutes=1)


def blocks(line, which="claims", **window):
    graph = Graph(catalog_of(line), Window(**window))
    return [
        (one.label, minutes(one.holding.start), minutes(one.holding.end))
        for one in getattr(graph, which)
    ]


def claimed(slug, kind):
    return set(Desk(slug).part("diagram").xpath(f"//g[@class='{kind}']/line/@data-spot"))


def plan(number, *calls):
    trip = Trip(number, tuple(Call(place, seconds(at), seconds(at)) for place, at in calls))
    store_timetable(MAIN, [trip], since=MORNING - timedelta(days=3))


def test_a_branch_leaves_toward_its_chord_or_the_place_that_it_names(db):
    atlas = Atlas.read(MAIN)

    def side(atlas, junction, place):
        points = Schematic(atlas).points
        return "beyond" if points[place].x > points[junction].x else "before"

    assert side(atlas, "szajol", "torokszentmiklos") == "beyond"
    atlas.sections["delta"].places = ["torokszentmiklos-elagazas", "miller"]
    assert side(replace(atlas), "szajol", "torokszentmiklos") == "before"
    assert side(atlas, "tiszatenyo", "martfu") == "beyond"
    atlas.places["martfu"].traits["leaves_toward"] = "szajol"
    assert side(atlas, "tiszatenyo", "martfu") == "before"


def test_every_track_is_drawn_and_no_names_of_the_graph_overlap(db):
    for line in Line.objects.all():
        atlas = Atlas.read(line.slug)
        assert {*Schematic(atlas).tracks, *atlas.places} == atlas.tracks.everywhere()
        names = [row.name_y for row in Sheet(atlas, Window()).rows]
        assert all(b - a >= NAME_HEIGHT for a, b in pairwise(names))


def test_the_diagram_shows_which_track_is_claimed_and_by_whom(shift):
    shift.begin("szajol", "mezotur")
    granted = write("mezotur", "line-grant", train="7210", partners=["szajol"])
    write("szajol", "expected-departure", train="7213", departure="06:15", **{"from": "mezotur"})
    write("szajol", "block-failure", section="ketpo-mezotur", track="left")

    assert "csugar|mezotur|right" in claimed("szajol", "claim grant")
    assert "csugar|mezotur|left" in claimed("szajol", "claim announced")
    assert claimed("szajol", "work begun") == {"ketpo|csugar|left", "csugar|mezotur|left"}
    assert drawn("szajol") == {"7210": "granted", "7213": "granted"}
    tracks = Schematic(Atlas.read(MAIN)).tracks
    assert tracks["csugar|mezotur|left"][0][0].y < tracks["csugar|mezotur|right"][0][0].y
    void(granted)
    assert not claimed("szajol", "claim grant")


def test_chainages_come_from_places_and_section_ends_and_none_is_invented(db):
    main, *others = scales_of(Atlas.read(MAIN))
    assert (main.chainages["szajol"], main.chainages["mezotur"]) == (0, 30_000)
    assert main.along["mezotur"] - main.along["tiszatenyo"] == pytest.approx(30_000 - 6794)
    assert not {"szolnok", "miller"} & main.chainages.keys()
    assert [scale.chainages for scale in others] == [{}, {}, {}]
    main, branch = scales_of(Atlas.read("line-126"))
    assert (main.chainages, branch.chainages) == ({}, {"kisszenas": 0, "kondoros": 5300})
    (falling,) = scales_of(Atlas.read("line-84"))
    assert falling.along["feldebro"] == pytest.approx(53_790 - 44_850)


@pytest.mark.parametrize(("slug", "estimated"), [("szajol", True), ("kiskore", False)])
def test_the_graph_says_where_spacing_is_estimated(shift, slug, estimated):
    assert ("becsült hely" in words(Desk(slug).page("graph/"))) == estimated


def test_a_claim_is_a_block_from_its_entry_to_the_one_that_frees_it(shift):
    shift.begin(KAL)
    permit("35213")
    shift.at("06:30")
    assert blocks("line-84") == [("35213: úton van", 0, 30)]

    arrival = write(KAL, "arrival-report", train="35213", occurred_at="06:20")
    assert blocks("line-84") == [("35213: úton van", 0, 20), ("35213: áll", 20, 30)]
    arrival = correct(arrival, occurred_at="06:25")
    assert blocks("line-84") == [("35213: úton van", 0, 25), ("35213: áll", 25, 30)]
    void(arrival)
    shift.at("+600")
    assert blocks("line-84") == [("35213: úton van", 0, 630)]


def test_a_block_ends_when_its_claim_lapses_unless_a_block_failure_keeps_it(shift):
    shift.begin("szajol", "mezotur")
    grant("7210")
    shift.at("07:00")
    grant("7212")
    fail_the_block()
    shift.at("11:00")

    kept = ("7212: engedélyt kapott, jobb vágány", 60, 300)
    assert blocks(MAIN) == [kept]
    assert blocks(MAIN, hours=12) == [("7210: engedélyt kapott, jobb vágány", 0, 30), kept]
    assert blocks(MAIN, "works") == [("Állomástávolságú közlekedés", 60, 390)]


def test_a_train_with_no_thread_in_sight_is_named_on_its_block(shift):
    shift.begin("szajol", "mezotur")
    grant("7210")
    shift.at("06:10")
    captions = Desk("szajol").page("graph/").find_class("caption")
    assert list(map(words, captions)) == ["7210"]


def test_an_announcement_is_not_joined_to_an_earlier_time(shift):
    shift.begin("szajol")
    write("szajol", "expected-departure", train="7213", departure="06:30", **{"from": "mezotur"})
    shift.at("06:20")
    write("szajol", "train-time", train="7213", event="passing")
    (thread,) = Graph(catalog_of(MAIN), Window()).threads
    assert list(map(len, thread.announced_strokes)) == [1]


def test_a_train_onto_a_branch_is_drawn_in_both_panels(shift):
    shift.begin("also")
    write("also", "departure-permit", to="oldalso")
    shift.at("06:40")
    write("also", "arrival-report", place="oldalso")

    (thread,) = Graph(catalog_of("test-line"), Window()).threads
    (start, junction), (again, end) = thread.strokes
    assert start[0] < junction[0] == again[0] < end[0]
    assert start[1] < junction[1] < again[1] < end[1]


def test_a_run_is_laid_against_its_own_days_plan(shift):
    shift.begin("szajol")
    plan("7213", ("mezotur", "6:00"), ("tiszatenyo", "6:18"), ("szajol", "6:24"))
    planned = "Mezőtúr 06:00 → Szajol 06:24"
    assert graphed("szajol") == [f"7213 {planned}"]

    shift.at("06:25")
    write("szajol", "train-time", train="7213", event="passing")
    assert graphed("szajol") == [f"7213 Tiszatenyő 06:25 {planned} 7"]
    shift.at("+1440")
    assert graphed("szajol") == [f"7213 {planned}"]


def test_a_planned_train_that_was_cancelled_hours_ago_says_so(shift):
    shift.begin("szajol")
    plan("7213", ("mezotur", "11:00"), ("szajol", "11:24"))
    write("szajol", "train-cancelled", train="7213")
    shift.at("11:00")
    assert graphed("szajol") == ["7213 elmarad Mezőtúr 11:00 → Szajol 11:24"]


def test_the_graph_asks_the_same_however_many_trains_it_draws(shift):
    shift.begin("szajol", "mezotur")
    desk, counts = Desk("szajol"), []
    for trains in (["7210"], ["7212", "7214", "7216"]):
        for train in trains:
            grant(train)
            write("szajol", "train-time", train=train, event="passing")
            write("szajol", "fault")
        counts.append(len(queries_of(lambda: desk.get("graph/"))))
    assert counts[0] == counts[1]


def test_the_window_moves_through_the_repeated_autumn_hour(shift):
    desk, query, starts = Desk("also"), "?day=2026-10-25&at=01:30", []
    for _step in range(4):
        page = desk.page(f"graph/{query}")
        starts.append(words(page.xpath("//*[@id='graph']//strong")[0])[14:].split(" –")[0])
        query = page.get_element_by_id("later").get("href")
    assert starts == ["00:00", "01:00", "02:00 nyári", "02:00 téli"]


def test_a_wrong_time_is_kept_beside_its_cause(shift):
    page = Desk("also").page("graph/", at="25:99", hours="sok")
    assert page.xpath("//input[@name='at'][@aria-invalid]/@value") == ["25:99"]
    assert "Az időt így írja" in words(page) and "04:30 – 07:30" in words(page)


@pytest.mark.browser
def test_keys_move_and_zoom_the_graph_but_not_from_a_field(page_of):
    page = page_of(dispatcher("also"))
    page.goto("/posts/also/graph/?day=2026-03-02&at=12:00")
    shown = page.locator("#graph strong")
    for key, span in (("ArrowLeft", "09:30 – 12:30"), ("+", "10:00 – 12:00"), ("-", "09:30")):
        with page.expect_navigation():
            page.keyboard.press(key)
        expect(shown).to_contain_text(span)

    page.get_by_label("Időpont").fill("")
    with page.expect_navigation():
        page.keyboard.type("0800\n")
    expect(shown).to_contain_text("06:30 – 09:30")
    with page.expect_navigation():
        page.keyboard.press("0")
    expect(page.locator(".graph .now")).to_have_count(1)
