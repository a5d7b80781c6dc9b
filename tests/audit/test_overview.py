"""The inspector's landing page."""

import pytest
from playwright.sync_api import expect

from tests.desk.client import Desk, parsed, words
from tests.desk.test_queries import queries_of
from tests.support.shifts import inspector, void, write

KAL = "kal-kapolna"


def visit(*posts):
    client = Desk(posts[0], inspector(*posts)).client
    return lambda: parsed(client.get("/audit/overview/").text)


def lines_of(page):
    return page.xpath("//@data-line")


def listed(page, name):
    return [words(row) for row in page.xpath(f"//*[@data-list='{name}']/p")]


def test_an_inspector_lands_on_the_overview_unless_nothing_is_granted(db):
    assert Desk("also", inspector()).client.get("/").url == "/posts/"
    assert Desk("also", inspector("also")).client.get("/").url == "/audit/overview/"


def test_the_worst_line_comes_first(shift):
    shift.begin("also", "felso", KAL, "szajol")
    overview = visit("also", "felso", KAL, "szajol")
    write("szajol", "fault")
    assert lines_of(overview())[0] == "szajol-mezotur"

    write("also", "expected-departure", train="7210")
    shift.at("+6")
    assert lines_of(overview())[0] == "test-line"

    write(KAL, "departure-permit", train="35213", to="bajpatak", override="próba")
    failure = write(KAL, "train-failed", train="35213", to="sirok", **{"from": "kokutpuszta"})
    assert lines_of(overview())[0] == "line-84"
    assert listed(overview(), "trains")[0] == "35213 szolgálatképtelen Kőkútpuszta – Sirok"
    void(failure)
    assert listed(overview(), "trains")[0] == "35213 úton van Kál-Kápolna → Bajpatak"


def test_it_shows_the_staff_and_findings_of_granted_posts_only(shift):
    shift.begin("also", "felso", "szajol")
    write("also", "expected-departure", train="7210")
    shift.at("+6")

    page = visit("also", "kozepso")()
    assert lines_of(page) == ["test-line"]
    assert listed(page, "staff") == [
        "Alsó also (forgalmi szolgálattevő) 06:00 óta",
        "Nincs szolgálatban senki: Középső",
    ]
    assert listed(page, "findings") == ["Nincs nyitott megállapítás."]
    assert listed(visit("felso")(), "findings")[0].startswith("Hiányzó ellenbejegyzés Felső 06:06")


def test_a_breach_is_named_before_older_findings_and_the_rest_are_counted(shift):
    shift.begin("szajol", "mezotur")
    for train in ("7208", "7210", "7212"):
        write("mezotur", "line-grant", train=train, partners=["szajol"])
    shift.at("+6")
    write("szajol", "block-failure", report_back=True, section="tiszatenyo-mezotur", track="both")
    write("mezotur", "line-grant", train="7214", partners=["szajol"], override="próba")

    *named, rest = listed(visit("szajol", "mezotur")(), "findings")
    assert [row.split()[0] for row in named] == ["Szabálysértés", "Hiányzó", "Hiányzó"]
    assert rest == "Szajol (3) Mezőtúr (1)"


def test_it_asks_the_same_however_many_trains_are_held_or_awaited(shift):
    shift.begin("szajol", "mezotur")
    overview = visit("szajol", "mezotur")
    write("szajol", "block-failure", report_back=True, section="tiszatenyo-mezotur", track="both")
    counts = []
    for trains in (["7210"], ["7212", "7214", "7216"]):
        for train in trains:
            write("mezotur", "line-grant", train=train, partners=["szajol"], override="próba")
            write("szajol", "hot-box-alarm", train=f"4{train}", level="red")
            write("szajol", "fault")
        shift.at("+120")
        counts.append(len(queries_of(overview)))

    assert counts[0] == counts[1]
    assert "4 vonat nem mehet tovább" in words(overview())
    assert listed(overview(), "trains")[-1] == "Mind (8)"


@pytest.mark.browser
def test_it_renews_itself_keeps_the_focus_and_says_when_it_cannot(page_of):
    page = page_of(inspector("also"))
    page.goto("/")
    page.locator("#post-also").focus()
    write("also", "shift-begin")

    page.clock.fast_forward(15_000)
    expect(page.locator("[data-list=staff]")).to_contain_text("óta")
    expect(page.locator("#post-also")).to_be_focused()

    page.context.clear_cookies()
    page.clock.fast_forward(15_000)
    expect(page.get_by_text("A lap nem tud frissülni")).to_be_visible()
    expect(page.locator("[data-list=staff]")).to_contain_text("óta")
