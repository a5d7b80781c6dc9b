import pytest
from django.utils import translation

from tests.support.shifts import (
    correct,
    dispatcher,
    findings,
    inspector,
    new_key,
    person,
    post,
    void,
    write,
)
from vulog.ledger.models import Record
from vulog.logbook.amendments import void_entry
from vulog.logbook.entries import preview_entry
from vulog.logbook.guards.running import Stopped
from vulog.logbook.submission import Transcription
from vulog.network.models import Role
from vulog.refusals import Invalid, NotAllowed, Stale
from vulog.watch.models import Finding


@pytest.fixture(autouse=True)
def _on_duty(shift):
    shift.begin("also")


def test_only_the_person_on_shift_writes_in_the_posts_book():
    strangers = [
        person("valto", "also"),
        person("gazda", "also", role=Role.ADMINISTRATOR),
        inspector("also"),
    ]
    for stranger in strangers:
        with pytest.raises(NotAllowed):
            write("also", "note", author=stranger)
    with pytest.raises(NotAllowed):
        write("felso", "note", author=dispatcher("also"))


def test_a_post_is_taken_only_with_a_grant_and_only_when_free():
    with pytest.raises(NotAllowed, match="nem teljesíthet"):
        write("felso", "shift-begin", author=dispatcher("also"))
    with pytest.raises(NotAllowed, match="átadással"):
        write("also", "shift-begin", author=person("valto", "also"))


def test_an_inspector_writes_an_inspection_that_no_dispatcher_can_amend():
    with pytest.raises(NotAllowed):
        write("felso", "inspection", author=inspector("also"))
    entry = write("also", "inspection", author=inspector("also"))
    with pytest.raises(NotAllowed):
        void(entry)
    assert void_entry(author=entry.author, record=entry, reason="tévedés", key=new_key()).new


def test_an_event_is_never_in_the_future_and_is_marked_when_logged_late(shift):
    shift.at("07:00")
    with pytest.raises(Invalid, match="jövőben"):
        write("also", "note", occurred_at="07:01")
    marks = [write("also", "note", occurred_at=t).content.get("late") for t in ("06:45", "06:44")]
    assert marks == [None, True]


def test_a_permission_is_stopped_with_the_section_and_the_conflicting_entry():
    work = write("also", "work-permit")
    count = Record.objects.count()
    with pytest.raises(Stopped) as stopped:
        write("also", "departure-permit", override="  ")
    (violation,) = stopped.value.violations
    assert (violation.section, violation.conflict, Record.objects.count()) == ("3.1", work, count)


def test_an_override_goes_through_on_record_in_hungarian_and_raises_a_breach():
    write("also", "work-permit")
    with translation.override("en"):
        entry = write("also", "departure-permit", override="A munkavezető levonult.")
    assert entry.content["override"] == "A munkavezető levonult."
    assert Finding.objects.get().text.startswith("A vonalon munka folyik. (3.1)")
    void(entry)
    assert findings() == [("rule-breach", "also", "departure-permit", True)]


def test_a_fact_that_breaks_a_rule_is_stored_and_raises_a_breach():
    write("also", "arrival-report", place="oldalso")
    assert findings() == [("rule-breach", "also", "arrival-report", True)]


def test_a_permission_from_paper_is_a_fact_and_names_who_wrote_it():
    write("also", "work-permit")
    entry = write("also", "departure-permit", transcription=Transcription("éjszakás", "12"))
    assert (entry.content["speaker"], entry.author) == ("éjszakás", dispatcher("also"))
    assert [found[0] for found in findings()] == ["rule-breach"]


def test_a_warning_raises_no_finding():
    entry = write("also", "work-end", place="kozepso")
    assert [warning["guard"] for warning in entry.content["warnings"]] == ["nothing-to-close"]
    assert findings() == []


def test_a_preview_shows_gaps_and_objections_and_writes_nothing():
    write("also", "work-permit")
    count = Record.objects.count()
    entry = {"author": dispatcher("also"), "post": post("also"), "duty": "departure-permit"}
    assert (
        preview_entry(**entry, values={"train": "55902"}).sentence
        == "Az 55902 sz. vonat Alsóról … indulhat."
    )
    whole = preview_entry(**entry, values={"train": "55902", "to": "felso"})
    assert ([v.guard for v in whole.violations], Record.objects.count()) == (
        ["nothing-open"],
        count,
    )


def test_a_correction_needs_a_reason_and_leaves_the_old_line_struck():
    old = write("also", "note", text="rossz")
    with pytest.raises(Invalid, match="reason"):
        correct(old, reason="", text="jó")
    new = correct(old, text="jó")
    notes = Record.objects.with_struck().filter(duty="note").order_by("number")
    assert [(note.text, note.struck) for note in notes] == [("rossz", True), ("jó", False)]
    assert (new.origin_ref, new.occurred_at, old.latest()) == (old.ref, old.occurred_at, new)


def test_a_line_is_amended_once_and_a_void_never():
    old = write("also", "note")
    voided = void(old)
    with pytest.raises(Stale):
        correct(old, text="új")
    with pytest.raises(NotAllowed):
        void(voided)


def test_a_correction_cannot_slip_a_permission_past_the_guards(shift):
    permit = write("also", "departure-permit", to="kozepso")
    write("also", "work-permit")
    shift.at("06:10")
    with pytest.raises(Stopped):
        correct(permit, occurred_at="06:05")


def test_a_void_that_leaves_a_permission_in_conflict_raises_a_breach():
    write("also", "work-permit")
    ended = write("also", "work-end")
    write("also", "departure-permit")
    void(ended)
    assert findings() == [("rule-breach", "also", "work-end", True)]


def test_an_entry_for_two_books_is_typed_once_and_amended_in_both():
    def standing():
        records = Record.objects.standing().filter(duty="crossing-closed").order_by("pk")
        return [(record.book_id, record.train) for record in records]

    write("also", "crossing-closed", train="1")
    assert standing() == [("also.traffic", "1"), ("also.fault", "1")]
    corrected = correct(Record.objects.get(book="also.fault"), train="2")
    assert standing() == [("also.traffic", "2"), ("also.fault", "2")]
    void(corrected)
    assert standing() == []
