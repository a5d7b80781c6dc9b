import hashlib

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.api.calling import Caller, created, refusal
from tests.support.shifts import dispatcher, findings, inspector, person, post, write
from vulog.ledger.models import Record
from vulog.rulebook.catalog import catalog_of

NOTICE = {"train": "7210", "departure": "06:15"}


def test_an_entry_is_written_once_however_often_it_is_sent(also):
    first, again = (
        created(also.write("also", "expected-departure", NOTICE, key="k")) for _ in "12"
    )
    assert first == again == also.get(f"entries/{first['ref']}").json()
    assert first["text"] == "A 7210 sz. vonat kb. 6 óra 15 perckor indul."
    assert (first["values"]["departure"], first["partners"]) == ("2026-03-02T05:15:00Z", ["felso"])
    assert first["occurred_at"] == "2026-03-02T05:00:00Z"
    assert hashlib.sha256(first["canonical"].encode()).hexdigest() == first["hash"]
    other = also.write("also", "note", {"text": "más"}, key="k")
    assert (refusal(other), other.json()["refs"]) == ((409, "key-reused"), [first["ref"]])


def test_what_is_wrong_is_named_by_field(also):
    wrong = also.write("also", "expected-departure", {"train": "gyors", "szin": 1})
    assert refusal(wrong) == (422, "invalid")
    assert set(wrong.json()["errors"]) == {"train", "departure", "szin"}
    assert list(also.write("also", "note", {}, overide="x").json()["errors"]) == ["overide"]
    assert list(also.write("also", "note", {}, partners=[{}]).json()["errors"]) == ["partners.0"]


@pytest.mark.parametrize(
    "body", ["{", '{"duty": "\\u0000"}', '{"\\ud800": 1}', "[" * 5000, "[" * 20 + "]" * 20]
)
def test_json_that_cannot_be_stored_is_a_bad_request(also, body):
    sent = also.client.post(
        "/api/v1/posts/also/entries/", body, "application/json", headers={"Idempotency-Key": "k"}
    )
    assert refusal(sent) == (400, "parse-error")


def test_a_stopped_permission_goes_through_with_a_reason(also):
    work, permit = write("also", "work-permit"), {"train": "7210", "to": "felso"}
    seen = also.post("posts/also/entries/preview", duty="departure-permit", values=permit).json()
    assert (seen["stopped"], seen["sentence"]) == (
        True,
        "A 7210 sz. vonat Alsóról Felsőre indulhat.",
    )
    stopped = also.write("also", "departure-permit", permit)
    assert refusal(stopped) == (409, "stopped")
    assert [(v["section"], v["conflict"]) for v in stopped.json()["violations"]] == [
        ("3.1", work.ref)
    ]
    written = created(also.write("also", "departure-permit", permit, override="levonultak"))
    assert written["breaches"] == stopped.json()["violations"] == seen["breaches"]
    assert findings() == [("rule-breach", "also", "departure-permit", True)]


def test_the_partner_confirms_from_its_inbox(also):
    felso = Caller(person("felso", "felso"))
    created(felso.write("felso", "shift-begin", {}))
    notice = created(also.write("also", "expected-departure", NOTICE))
    (owed,) = felso.get("posts/felso/state").json()["inbox"]
    assert [owed] == also.get("posts/also/state").json()["awaited"]
    assert owed["cause"]["ref"] == notice["ref"]
    assert also.post(f"posts/also/inbox/{owed['id']}/confirmation").status_code == 404
    path = f"posts/felso/inbox/{owed['id']}/confirmation"
    assert created(felso.post(path, key="k")) == created(felso.post(path, key="k"))
    assert refusal(felso.post(path)) == (409, "stale")
    assert felso.get("posts/felso/state").json()["inbox"] == []


def test_a_correction_and_a_void_strike_the_line_before(also):
    first = created(also.write("also", "expected-departure", NOTICE))["ref"]
    path = f"entries/{first}/correction"
    second = created(also.post(path, values={"train": "7212"}, reason="elírás"))
    assert (second["amends"], second["trains"]) == (first, ["7212"])
    assert refusal(also.post(path, reason="megint")) == (409, "stale")
    created(also.post(f"entries/{second['ref']}/void", reason="téves"))
    listed = also.get("entries", duty="expected-departure").json()["results"]
    assert [(one["kind"], one["struck"], one["origin"]) for one in listed] == [
        ("void", False, first),
        ("correction", True, first),
        ("entry", True, first),
    ]


@pytest.mark.parametrize("method", ["put", "patch", "delete"])
def test_no_method_changes_a_record(also, method):
    response = getattr(also.client, method)("/api/v1/entries/also.traffic/1/")
    assert refusal(response) == (405, "method-not-allowed")


def test_the_state_shows_what_the_desk_shows(also):
    for duty in ("departure-permit", "work-permit", "key-issue"):
        write("also", duty)
    state = also.get("posts/also/state").json()
    assert [(s["post"], s["person"]["username"]) for s in state["shifts"]] == [("also", "also")]
    assert [(t["number"], t["status"]) for t in state["trains"]] == [("7210", "moving")]
    assert [(i["kind"], i["until"]) for i in state["items"]] == [("work", "2026-03-02T06:00:00Z")]
    assert [held["asset"] for held in state["custody"]] == ["test-key-1"]
    assert {"arrival-report", "work-end", "key-return"} <= {o["duty"] for o in state["follow_ups"]}


def test_pages_neither_skip_nor_repeat_while_the_book_grows(also):
    notes = [write("also", "note").ref for _ in range(5)]
    page, seen = also.get("entries", duty="note", limit=2).json(), []
    while True:
        seen += [entry["ref"] for entry in page["results"]]
        write("also", "note")
        if not page["next"]:
            break
        page = also.client.get(page["next"]).json()
    assert seen == notes[::-1]
    assert refusal(also.get("entries", cursor="cD1hYmM=")) == (404, "not-found")


@pytest.mark.parametrize("path", ["entries", "findings", "posts/also/faults", "posts/also/state"])
def test_a_longer_list_takes_no_more_queries(also, path):
    def queries_after_more():
        write("also", "arrival-report", place="oldalso")
        write("also", "fault")
        also.get(path)
        with CaptureQueriesContext(connection) as queries:
            assert also.get(path).status_code == 200
        return len(queries)

    assert queries_after_more() == queries_after_more()


def test_another_posts_books_do_not_exist(also, shift):
    shift.begin("felso")
    theirs = write("felso", "arrival-report", place="oldalso")
    finding = theirs.findings.get()
    for path in (
        f"entries/{theirs.ref}",
        "entries/system/1",
        f"findings/{finding.pk}",
        *(f"posts/felso/{part}" for part in ("state", "duties", "faults", "orders")),
    ):
        assert refusal(also.get(path)) == (404, "not-found")
    assert refusal(also.get("entries", post="felso")) == (404, "not-found")
    assert {entry["post"] for entry in also.get("entries").json()["results"]} == {"also"}
    assert also.get("findings", post="felso").json()["results"] == []
    assert [one["slug"] for one in also.get("posts").json()] == ["also"]
    assert also.write("felso", "note", {"text": "x"}).status_code == 404
    assert also.post(f"entries/{theirs.ref}/void", reason="x").status_code == 404


def test_only_the_person_on_duty_writes_and_an_inspector_only_inspections(also):
    off_duty, inspecting = Caller(person("masik", "also")), Caller(inspector("also"))
    before = Record.objects.count()
    for caller in (off_duty, inspecting):
        assert refusal(caller.write("also", "note", {"text": "x"})) == (403, "not-allowed")
    assert refusal(also.write("also", "handover", {})) == (403, "not-allowed")
    assert Record.objects.count() == before
    created(inspecting.write("also", "inspection", {"text": "Rendben."}))


def test_an_inspector_closes_a_finding(also):
    entry, inspecting = write("also", "arrival-report", place="oldalso"), Caller(inspector("also"))
    (finding,) = inspecting.get("findings", open="true", kind="rule-breach").json()["results"]
    assert finding["about"] == entry.ref
    path = f"findings/{finding['id']}/closing"
    assert refusal(Caller(dispatcher("also")).post(path, reason="x")) == (403, "not-allowed")
    closing = created(inspecting.post(path, reason="kivizsgálva"))
    assert inspecting.get(f"findings/{finding['id']}").json()["closed_by"] == closing["ref"]
    assert inspecting.get("findings", open="true").json()["results"] == []


@pytest.mark.parametrize("odd", [{}, {"a": 1}, [[1]], [None], True, -1.5, 1e308, 10**30, "9" * 999])
def test_no_json_value_breaks_any_type_of_field(shift, odd):
    shift.begin("szajol")
    szajol, duties = (
        Caller(dispatcher("szajol")),
        catalog_of("szajol-mezotur").duties_at(post("szajol")),
    )
    kinds = {
        (f.type, f.many): (slug, name) for slug, d in duties.items() for name, f in d.fields.items()
    }
    for duty, name in kinds.values():
        assert szajol.write("szajol", duty, {name: odd}).status_code in (201, 409, 422)


def test_english_is_spoken_on_request(also):
    def titles(**headers):
        duties = also.client.get("/api/v1/posts/also/duties/", headers=headers).json()
        return [duty["title"] for duty in duties]

    assert "Work permit" in titles(accept_language="en-GB")
    assert "Munkaengedély" in titles()
