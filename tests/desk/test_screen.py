import json
from itertools import combinations

import pytest
from django.contrib.sessions.models import Session

from tests.desk.client import Desk, words
from tests.support.shifts import correct, inspector, person, void, write
from vulog import clock
from vulog.desk.cards.capping import LIMIT
from vulog.desk.pictures.schematic import LETTER_WIDTH, Schematic, label_of
from vulog.logbook.submission import Transcription
from vulog.network.atlas import Atlas
from vulog.network.models import Line, Role
from vulog.watch.models import Expectation


@pytest.fixture
def desk(shift):
    shift.begin("also", "felso")
    shift.at("06:00")
    return Desk("also")


def steps_in(node):
    """Without those under a card's fold."""
    buttons = node.xpath(".//button[@data-duty][not(ancestor::details)]")
    return [(one.get("data-duty"), json.loads(one.get("data-values"))) for one in buttons]


def test_an_idle_poll_is_empty_until_the_desk_changes(desk):
    seen = desk.get("poll/").json()["version"]
    assert desk.get("poll/", seen=seen).status_code == 204
    write("szajol", "shift-begin")
    assert desk.get("poll/", seen=seen).status_code == 204
    write("felso", "note")
    assert desk.get("poll/", seen=seen).status_code == 204
    write("felso", "expected-departure")
    assert desk.get("poll/", seen=seen).status_code == 200


def test_a_silent_worker_is_reported_without_any_write(shift, desk):
    seen = desk.get("poll/").json()
    assert "határidőfigyelő" not in seen["parts"]["owed"]
    shift.at("06:02", swept=False)
    assert "határidőfigyelő" in desk.get("poll/", seen=seen["version"]).json()["parts"]["owed"]


def test_the_inbox_offers_the_partners_values(desk):
    write("felso", "expected-departure", departure="0625")
    (slip,) = desk.part("owed").xpath("//*[@data-inbox]")
    duty, values = steps_in(slip)[0]
    assert (duty, values["train"], values["departure"]) == ("expected-departure", "7210", "06:25")


def test_a_missing_counter_entry_shows_once_on_each_desk(shift, desk):
    write("also", "expected-departure")
    shift.at("06:06")
    for one in (desk, Desk("felso")):
        assert one.part("owed").xpath("//@data-finding") == ["missing-counter-entry"]


def test_a_train_is_offered_what_is_owed_and_then_what_its_state_allows(desk):
    write("also", "departure-permit")
    assert steps_in(desk.part("open"))[0] == ("arrival-report", {"train": "7210"})
    write("also", "arrival-report")
    assert steps_in(desk.part("open")) == [("departure-permit", {"train": "7210"})]


def test_open_items_and_keys_come_with_the_entry_that_ends_them(desk):
    permit = write("also", "work-permit")
    write("also", "key-issue")
    side = desk.part("open")
    assert steps_in(side) == [
        ("work-end", {"place": "kozepso"}),
        ("key-return", {"asset": ["test-key-1"]}),
    ]
    assert side.xpath("//button/@data-item") == [permit.ref]


def test_a_long_list_is_cut_short_with_a_count(desk):
    for number in range(LIMIT + 3):
        write("felso", "expected-departure", train=str(100 + number))
    owed = desk.part("owed")
    assert len(owed.xpath("//*[@data-inbox]")) == LIMIT
    assert "és még 3" in words(owed)


def test_the_book_marks_late_transcribed_and_counter_entries(shift, desk):
    write("felso", "expected-departure")
    write("also", "expected-departure")
    shift.at("07:00")
    write("also", "note", occurred_at="0610")
    write("also", "note", transcription=Transcription("Nappalos", "12"))
    _begin, counter, late, paper = map(words, desk.part("book").xpath("//tr[@data-ref]"))
    assert "ellenbejegyzés" in counter
    assert "06:10" in late and "utólag előjegyezve: 07:00" in late
    assert "papírról átvezetve Papírra írta: Nappalos (12)" in paper
    assert "Alsó: megvan" in words(Desk("felso").part("book"))


def test_what_was_typed_stays_text_everywhere(desk):
    markup = '"><img src=x onerror=alert(1)>'
    write("felso", "expected-departure", remarks=markup)
    write("also", "fault", description=markup)
    for path in ("", "handover/", "lines/fault/1/"):
        page = desk.page(path)
        assert markup in words(page) and not page.xpath("//img")
    assert "<img" not in desk.preview("note", {"text": markup})["html"]


def test_the_diagram_shows_trains_faults_and_staffing(desk):
    write("also", "departure-permit")
    write("also", "fault", asset="test-crossing")
    diagram = desk.part("diagram")
    across = {
        mark.get("data-place") or mark.get("class"): float(mark.get("x").rstrip("%"))
        for mark in diagram.xpath("//svg[@x]")
    }
    assert across["also"] < across["train moving"] < across["kozepso"]
    assert across["kozepso"] < across["item danger"] < across["felso"]
    assert diagram.xpath("//*[contains(@class, 'staffed')]/@data-place") == ["also", "felso"]


def test_no_two_names_overlap_on_any_line(db):
    for line in Line.objects.all():
        atlas = Atlas.read(line.slug)
        drawing = Schematic(atlas)
        assert set(drawing.points) == set(atlas.places)
        for (one, here), (other, there) in combinations(drawing.points.items(), 2):
            letters = len(label_of(atlas.places[one]) + label_of(atlas.places[other]))
            apart = abs(here.x - there.x) * drawing.width / 100
            assert here.y != there.y or apart > letters * LETTER_WIDTH / 2


def test_the_bridge_is_told_when_to_close_the_road(shift):
    shift.begin("kiskore", "kiskore-tiszahid")
    write("kiskore", "expected-departure", departure="0630")
    side = Desk("kiskore-tiszahid").part("owed")
    (closing,) = side.xpath("//*[@data-closing]")
    assert (
        f"{clock.local(Expectation.objects.get(duty='route-check', rule__gt='').due_at):%H:%M}"
        == "06:30"
    )
    assert closing.xpath("p/time[1]/text()") == ["06:22", "06:20"]
    assert not Desk("kiskore").part("owed").xpath("//*[@id='clearance']")


def test_home_goes_to_the_desk_when_there_is_no_doubt_which(shift):
    someone = person("ket-helyen", "also", "felso")
    client = Desk("also", someone).client
    assert client.get("/").url == "/posts/"
    assert "/posts/felso/?duty=shift-begin" in client.get("/posts/").text
    write("felso", "shift-begin", author=someone)
    assert client.get("/").url == "/posts/felso/"


@pytest.mark.parametrize("role", [Role.DISPATCHER, Role.INSPECTOR, Role.ADMINISTRATOR])
def test_a_post_that_is_not_granted_does_not_exist(desk, role):
    granted = "also" if role == Role.ADMINISTRATOR else "felso"
    stranger = Desk("also", person("idegen", granted, role=role))
    line = "lines/traffic/1/"
    pages = ["", "poll/", "book/", "graph/", "handover/", "registers/", line, f"{line}amend/"]
    assert {stranger.get(path).status_code for path in pages} == {404}
    assert stranger.save("note", path="preview/").status_code == 404
    assert stranger.save("note", {"text": "Nem."}).status_code == 403


def test_a_line_that_was_drawn_before_shows_what_has_happened_to_it_since(desk):
    def line(desk):
        return words(desk.part("book").xpath(f"//tr[@data-ref='{record.ref}']")[0])

    record = write("also", "expected-departure")
    assert "Felső: még nincs" in line(desk)
    write("felso", "expected-departure")
    assert "Felső: megvan" in line(desk)
    assert "Javítás" in line(desk)
    assert "Javítás" not in line(Desk("also", inspector("also")))
    void(record, "tévedés volt")
    assert "tévedés volt" in line(desk)
    desk.client.cookies["django_language"] = "en"
    assert "visszavonva" not in line(desk)


def test_a_version_serves_only_the_session_that_was_given_it(desk):
    seen = desk.get("poll/").json()["version"]
    assert Desk("also", person("idegen", "felso")).get("poll/", seen=seen).status_code == 404
    assert desk.get("poll/", seen=seen).status_code == 204
    Session.objects.all().delete()
    assert desk.get("poll/", seen=seen).status_code == 302


def test_a_short_answer_is_never_cached_and_tells_the_time(desk):
    answer = desk.get("poll/", seen=desk.get("poll/").json()["version"])
    assert (answer.status_code, answer["Cache-Control"]) == (204, "no-store")
    assert answer["Vulog-Time"] == clock.stamp(clock.now())


def test_a_pair_that_disagrees_is_not_marked_as_confirmed(desk):
    write("also", "expected-departure", departure="06:15")
    answer = write("felso", "expected-departure", departure="06:50")
    assert "Felső: eltér" in words(desk.part("book"))
    assert "megvan" not in words(desk.part("book"))
    assert "Alsó: eltér" in words(Desk("felso").part("book"))

    correct(answer, departure="06:15")

    assert "Felső: megvan" in words(desk.part("book"))
    assert "eltér" not in words(desk.part("book"))
