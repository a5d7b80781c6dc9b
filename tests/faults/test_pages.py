import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.faults.acting import CROSSING, report, restore, seen_by, sign_in
from tests.support.shifts import dispatcher, findings, inspector, person, write
from vulog.ledger.models import Record
from vulog.network.models import Role

BOOK = "/posts/szajol/faults/"
FAULT = f"{BOOK}szajol/1/"
ALARM = "/posts/szajol/alarms/2/"
PAGES = [BOOK, f"{BOOK}new/", f"{BOOK}statistics/", FAULT, "/posts/szajol/alarms/", ALARM]
PDFS = [f"{BOOK}book.pdf", f"{ALARM}sheet.pdf"]
RESTORATION = {
    "do": "restore",
    "restore-key": "k",
    "restore-restoration": "reléket cseréltek",
    "restore-restored_by": "műszerész",
}


@pytest.fixture
def fault(shift, client):
    shift.begin("szajol")
    write("szajol", "hot-box-alarm")
    sign_in(client, dispatcher("szajol"))
    return report(description="<script>zavar</script>")


def test_the_pages_are_for_those_who_may_read_the_post(client, fault):
    for reader, status in [
        (inspector("szajol"), 200),
        (dispatcher("mezotur"), 404),
        (person("gazda", "szajol", role=Role.ADMINISTRATOR), 404),
    ]:
        sign_in(client, reader)
        assert {url: client.get(url).status_code for url in PAGES + PDFS} == dict.fromkeys(
            PAGES + PDFS, status
        )


def test_a_neighbour_does_not_see_the_fault_through_its_own_pages(client, fault):
    sign_in(client, dispatcher("mezotur"))
    for url in ("faults/szajol/1/", "alarms/2/", "alarms/2/sheet.pdf"):
        assert client.get(f"/posts/mezotur/{url}").status_code == 404
    for url in ("faults/", "faults/statistics/"):
        assert "AS 42" not in client.get(f"/posts/mezotur/{url}").text


def test_a_jelenletes_who_arrives_sees_what_is_open(client, shift, fault):
    shift.at("08:00")
    shift.begin("tiszatenyo")
    page = sign_in(client, dispatcher("tiszatenyo")).get("/posts/tiszatenyo/faults/").text
    assert "Szajol 1/2026" in page
    assert "AS 42" in page


def test_typed_text_stays_text(client, fault):
    for url in (BOOK, FAULT):
        page = client.get(url).text
        assert "&lt;script&gt;zavar" in page
        assert "<script>zavar" not in page


def test_the_restriction_question_has_no_default_and_a_refusal_keeps_the_text(client, fault):
    assert " checked" not in client.get(FAULT).text
    response = client.post(FAULT, RESTORATION | {"seen": fault.ref})
    assert response.status_code == 422
    assert list(response.context["forms"]["restore"].errors) == ["restriction_remains"]
    assert "reléket cseréltek" in response.text


def test_a_stale_tab_is_shown_the_newer_line_and_may_then_send_again(client, fault):
    newer = write("szajol", "fault-update", progress="a kábel is sérült")
    answer = RESTORATION | {"restore-restriction_remains": "false"}
    response = client.post(FAULT, answer | {"seen": fault.ref})
    assert response.status_code == 409
    for words in ("a kábel is sérült", "reléket cseréltek", f'name="seen" value="{newer.ref}"'):
        assert words in response.text
    assert client.post(FAULT, answer | {"seen": newer.ref}).status_code == 302
    assert not seen_by("szajol", fault).is_open


def test_what_was_typed_for_a_fault_closed_meanwhile_is_still_on_the_page(client, fault):
    restore(fault)
    response = client.post(FAULT, RESTORATION | {"seen": fault.ref})
    assert response.status_code == 409
    assert "reléket cseréltek" in response.text


def test_a_second_report_is_joined_with_all_that_was_typed(client, fault):
    typed = CROSSING | {"key": "k", "description": "most sem nyílik", "told": ["neighbour"]}
    offer = client.post(f"{BOOK}new/", typed)
    assert offer.status_code == 409
    assert f'name="join" value="{fault.ref}"' in offer.text
    assert client.post(f"{BOOK}new/", typed | {"join": fault.ref})["Location"] == FAULT
    assert seen_by("szajol", fault).lines[-1].values["told"] == ["neighbour"]
    assert 'data-call="neighbour"' not in client.get(FAULT).text


def test_a_form_sent_again_with_other_words_gets_a_new_key(client, fault):
    typed = CROSSING | {"key": "k", "asset": "as-98"}
    client.post(f"{BOOK}new/", typed)
    again = client.post(f"{BOOK}new/", typed | {"asset": "as-152"})
    assert again.status_code == 409
    key = again.context["form"]["key"].value()
    assert client.post(f"{BOOK}new/", typed | {"asset": "as-152", "key": key}).status_code == 302


def test_an_inspector_is_offered_no_form_and_cannot_send_one(client, fault):
    sign_in(client, inspector("szajol"))
    assert 'name="do"' not in client.get(FAULT).text
    assert 'name="way"' not in client.get(ALARM).text
    assert client.post(FAULT, RESTORATION | {"seen": fault.ref}).status_code == 403
    sent = {"way": "stop-order-1", "stop-order-1-key": "k"}
    assert client.post(ALARM, sent).status_code == 403


def test_a_stopped_release_goes_through_with_a_reason_and_leaves_a_breach(client, fault):
    sent = {"way": "alarm-release-1", "alarm-release-1-key": "k"}
    stopped = client.post(ALARM, sent)
    assert stopped.status_code == 409
    assert 'name="override"' in stopped.text
    assert client.post(ALARM, sent | {"override": "rendelkezésre"}).status_code == 302
    assert findings() == [("rule-breach", "szajol", "alarm-release", True)]


def test_a_step_sent_twice_is_logged_once(client, fault):
    for _ in range(2):
        assert (
            client.post(ALARM, {"way": "stop-order-1", "stop-order-1-key": "k"}).status_code == 302
        )
    assert Record.objects.filter(duty="stop-order").count() == 1


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("first=tegnap", "évvel kezdve"),
        ("last=2026-02-30", "Nincs ilyen nap"),
        ("first=2026-03-02&last=2026-03-01", "nem előzheti meg"),
        ("first=2025-01-01&last=2026-01-02", "legfeljebb 366"),
    ],
)
def test_a_bad_period_names_its_cause(client, fault, query, cause):
    for url in (BOOK, f"{BOOK}book.pdf"):
        response = client.get(f"{url}?{query}")
        assert response.status_code == 400
        assert cause in response.text


def test_a_number_that_no_line_has_is_not_found(client, fault):
    for url in (f"{BOOK}szajol/{10**30}/", f"{FAULT}files/szajol/1/0/", "/posts/szajol/alarms/1/"):
        assert client.get(url).status_code == 404


@pytest.mark.parametrize("url", [BOOK, f"{BOOK}statistics/"])
def test_more_faults_cost_no_more_queries(client, fault, url):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            assert client.get(url).status_code == 200
        return len(captured)

    restore(report(asset="sr-1"))
    queries()
    few = queries()
    for asset in ("as-98", "as-152", "as-223"):
        restore(report(asset=asset), restriction_remains=True, restriction="lassújel")
        report(asset=asset)
    assert queries() == few
