import pytest

from tests.desk.client import Desk, parsed, words
from tests.support.shifts import inspector, person, write
from tests.support.threads import at_once
from vulog import clock
from vulog.ledger.models import Record
from vulog.watch.models import Expectation

DEPARTURE = {"train": "7210", "departure": "0625"}


@pytest.fixture
def desk(shift):
    shift.begin("also", "felso")
    return Desk("also")


def written(answer):
    assert answer.status_code == 201, answer.json()
    return Record.objects.at_refs([answer.json()["ref"]]).get()


def test_a_save_is_answered_with_the_line_alone(desk):
    answer = desk.save("expected-departure", DEPARTURE)
    assert (answer.status_code, answer.json()) == (201, {"ref": "also.traffic/2", "number": 2})


def test_the_same_form_posted_twice_at_once_writes_one_entry(committed_db):
    write("also", "shift-begin")
    desks = [Desk("also"), Desk("also")]
    sent = {"key": "one-form", "pressed_at": clock.stamp(clock.now())}
    answers = at_once(2, lambda n: desks[n].save("note", {"text": "Egyszer."}, **sent))
    assert sorted(answer.status_code for answer in answers) == [200, 201]
    assert answers[0].json() == answers[1].json()
    assert Record.objects.filter(duty="note").count() == 1


@pytest.mark.parametrize(("typed", "expected"), [("", "06:30"), ("-5", "06:25"), ("620", "06:20")])
def test_an_entry_that_waited_keeps_the_moment_of_its_enter(shift, desk, typed, expected):
    shift.at("06:30")
    sent = {"key": "waited", "pressed_at": clock.stamp(clock.now()), "occurred_at": typed}
    shift.at("07:10")
    record = written(desk.save("note", {"text": "Kapcsolat nélkül."}, **sent))
    assert f"{clock.local(record.occurred_at):%H:%M}" == expected
    shift.at("07:20")
    assert desk.save("note", {"text": "Kapcsolat nélkül."}, **sent).status_code == 200


def test_a_confirmation_takes_the_partners_time_not_that_of_its_enter(shift, desk):
    first = write("felso", "expected-departure")
    shift.at("06:03")
    sent = {"answers": Expectation.objects.get(source=first).pk}
    answer = desk.save("expected-departure", pressed_at=clock.stamp(clock.now()), **sent)
    assert written(answer).occurred_at == first.occurred_at


def test_an_entry_is_never_written_under_another_name(desk):
    answer = desk.save("note", {"text": "Másé."}, author="felso")
    assert (answer.status_code, answer.json()["refused"]) == (403, "other-person")
    assert not Record.objects.filter(duty="note").exists()


def test_a_key_that_wrote_something_else_is_not_taken_for_a_retry(desk):
    desk.save("note", {"text": "Első."}, key="same")
    assert desk.save("note", {"text": "Más."}, key="same").json()["refused"] == "key-reused"


@pytest.mark.parametrize(
    ("sent", "field"),
    [
        ({"f-train": "hét"}, "train"),
        ({"f-train": ["1", "2"]}, "train"),
        ({"f-remarks": "a\0b"}, "remarks"),
        ({"occurred_at": "0700"}, "occurred_at"),
        ({"pressed_at": "tegnap"}, "occurred_at"),
        ({"answers": "9" * 30}, "answers"),
        ({"partners": "oldalso"}, "partners"),
        ({"key": ""}, "key"),
    ],
)
def test_bad_input_is_refused_by_the_name_of_its_field(desk, sent, field):
    answer = desk.save("expected-departure", DEPARTURE, **sent)
    assert (answer.status_code, list(answer.json()["errors"])) == (422, [field])


def test_a_stopped_permission_shows_section_and_conflict_and_passes_with_a_reason(desk):
    work = write("also", "work-permit")
    permit = {"train": "7210", "to": "kozepso"}
    seen = desk.preview("departure-permit", permit)
    assert seen["stopped"]
    assert "§ 3.1" in words(parsed(seen["html"])) and work.text in words(parsed(seen["html"]))
    assert desk.save("departure-permit", permit).json()["refused"] == "stopped"
    written(desk.save("departure-permit", permit, override="A munkacsapat levonult."))
    assert "felülbírálva A munkacsapat levonult." in words(desk.part("book"))


def test_the_preview_shows_blanks_and_what_a_default_will_be(desk):
    seen = desk.preview("departure-permit", {"train": "55902"})
    assert (
        words(parsed(seen["html"])) == "Az 55902 sz. vonat Alsóról … indulhat. Még hiányzik: Hová"
    )
    assert (seen["assumed"], list(seen["errors"])) == ({"from": "Alsó"}, ["to"])


def test_the_preview_lists_the_open_items_that_could_be_meant(desk):
    permits = [write("also", "work-permit", place=place) for place in ("also", "felso")]
    assert [ref for ref, _text in desk.preview("work-end")["items"]] == [p.ref for p in permits]


def test_a_corrected_and_a_voided_line_stay_legible_with_their_reasons(desk):
    first = written(desk.save("expected-departure", DEPARTURE))
    assert desk.get("lines/traffic/2/amend/").json()["values"]["departure"] == "06:25"
    assert list(desk.amend(first, {"train": "7212"}).json()["errors"]) == ["reason"]
    second = written(desk.amend(first, {"train": "7212"}, reason="elhallás"))
    assert desk.amend(first, {"train": "7214"}, reason="újra").json()["refused"] == "stale"
    written(desk.amend(second, void="true", reason="elmarad"))
    book = desk.part("book")
    assert book.xpath("//del/text()") == [first.text, second.text]
    assert "javítva 3. sor: elhallás" in words(book)
    assert "visszavonva 4. sor: elmarad" in words(book)


def test_a_granted_dispatcher_who_is_not_on_duty_only_reads(desk):
    write("felso", "expected-departure")
    visitor = Desk("also", person("vendeg", "also"))
    page = visitor.page()
    assert "a szolgálatot megkezdtem" in words(page)
    assert not page.xpath("//template[@data-form] | //*[@data-duty] | //*[@data-amend]")
    assert visitor.save("note", {"text": "Nem."}).json()["refused"] == "not-allowed"


def test_an_inspector_is_offered_the_inspection_alone(desk):
    page = Desk("also", inspector("also")).page()
    assert page.xpath("//template/@data-form") == ["inspection"]


def test_a_grant_withdrawn_in_mid_shift_leaves_the_desk_working(desk):
    desk.person.posts.clear()
    assert desk.get().status_code == 200
    written(desk.save("shift-end"))
    assert desk.get().status_code == 404
