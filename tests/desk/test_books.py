import pytest

from tests.desk.client import Desk, words
from tests.support.shifts import correct, write
from vulog.desk.registers import registers_at
from vulog.network.models import Post
from vulog.rulebook.catalog import catalog_of
from vulog.rulebook.models import Rulebook


def lines_in(page):
    return [words(row) for row in page.xpath("//tr[@data-ref]")]


def test_an_earlier_day_holds_what_happened_on_it_whenever_it_was_written(shift):
    shift.begin("also")
    shift.at("00:03")
    write("also", "note", text="Éjfél előtt.", occurred_at="23:58")
    write("also", "note", text="Éjfél után.")
    desk = Desk("also")
    assert "Éjfél előtt." in lines_in(desk.page("book/", day="2026. 03. 02."))[-1]
    assert ["Éjfél után." in line for line in lines_in(desk.page("book/"))] == [True]
    assert "Nincs ilyen nap." in words(desk.page("book/", day="2026-02-30"))


def test_the_graph_threads_a_train_through_its_times(shift):
    shift.begin("also")
    write("also", "departure-permit")
    shift.at("06:40")
    write("also", "arrival-report")
    page = Desk("also").page("graph/")
    (points,) = page.xpath("//g[@data-train='7210']/polyline/@points")
    (x1, y1), (x2, y2) = (map(int, point.split(",")) for point in points.split())
    assert x1 < x2 and y1 < y2
    assert "Alsó 06:00 → Középső 06:40" in words(page)


@pytest.mark.parametrize(("day", "hours"), [("2026-03-29", 23), ("2026-10-25", 25)])
def test_the_graph_follows_the_clock_change(shift, day, hours):
    page = Desk("also").page("graph/", day=day)
    assert len(page.xpath("//path[@class='grid']")) == hours + 1


def test_every_register_of_every_rulebook_opens_at_some_post(shift):
    declared = {
        s for book in Rulebook.objects.filter(current=True) for s in book.source["registers"]
    }
    homes = {
        slug: post
        for post in Post.objects.all()
        for slug in registers_at(post, catalog_of(post.line))
    }
    assert set(homes) == declared
    for slug, post in homes.items():
        assert Desk(post.slug).get(f"registers/{slug}/").status_code == 200


def test_a_register_holds_its_own_duties_and_filters_by_words_and_days(shift):
    shift.begin("also")
    write("also", "note")
    write("also", "command-book", order_number="7/2026", text="Váltófűtés.")
    write("also", "command-book", order_number="8/2026", text="Hóeltakarítás.")
    desk, path = Desk("also"), "registers/command-book/"
    assert desk.page(path).xpath("//td[@class='value']/text()") == ["7/2026", "8/2026"]
    assert len(lines_in(desk.page(path, words="VALTOFUTES"))) == 1
    assert not lines_in(desk.page(path, first="2026-01-01", last="2026-03-01"))
    assert "legfeljebb egy évre" in words(desk.page(path, first="2020-01-01"))


def test_the_attendance_sheet_adds_up_the_shifts_that_have_ended(shift):
    for end in ("18:00", "20:30"):
        shift.begin("also")
        shift.at(end)
        write("also", "shift-end")
    shift.begin("also")
    (sheet,) = Desk("also").page("registers/attendance/").xpath("//table[@id='attendance']")
    assert [words(cell) for cell in sheet.xpath(".//td[@class='num']")] == [
        "12:00",
        "2:30",
        "14:30",
    ]


def test_an_incident_has_a_sheet_that_says_when_it_no_longer_holds(shift):
    shift.begin("kal-kapolna")
    incident = write("kal-kapolna", "incident", event="Fa dőlt a pályára.")
    desk = Desk("kal-kapolna")
    (link,) = desk.page("registers/incidents/").xpath("//a[.='Eseménylap']/@href")
    path = link.removeprefix(desk.url)
    assert "Fa dőlt a pályára." in words(desk.page(path)) and incident.hash in desk.get(path).text
    correct(incident, event="Két fa dőlt a pályára.")
    assert "már nem érvényes" in words(desk.page(path))
    assert desk.get("lines/traffic/1/incident-sheet/").status_code == 404
