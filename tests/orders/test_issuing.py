import threading
import uuid
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import DatabaseError, connection, connections, transaction

from orders.actions import issue as issuing
from orders.actions.drafts import save_draft
from orders.actions.issue import issue_order
from orders.document.files import NotPrinted
from orders.models import Draft, Order
from orders.selectors import file_of
from orders.text.request import OwnItem
from tests.orders.giving import ON_DICTATION, SERVICE, asked, composed, deliver, issue, items_of
from tests.printing.reading import text_of
from tests.support.shifts import dispatcher, inspector, new_key, person, post, write
from vulog.ledger.idempotency import KeyReused
from vulog.ledger.models import Record, StoredFile
from vulog.network.signing import Signature
from vulog.refusals import Invalid, NotAllowed, Stale


def errors_of(slug, template, **given):
    with pytest.raises(Invalid) as refused:
        issue(slug, template, **given)
    assert not Order.objects.filter(post=slug, record__train=given.get("train", "")).exists()
    return refused.value.errors


def test_numbers_run_on_for_each_post_and_start_again_at_the_local_new_year(shift, quick_print):
    shift.begin("szajol", "martfu")
    shift.at("2026-12-31T23:59+01:00", swept=False)
    labels = [issue(slug, "free-text").label for slug in ("szajol", "szajol", "martfu")]
    shift.at("2027-01-01T00:01+01:00", swept=False)
    assert [*labels, issue("szajol", "free-text").label] == ["1/2026", "2/2026", "1/2026", "1/2027"]


def test_every_missing_blank_is_named(shift):
    shift.begin("kal-kapolna", "csabacsud")
    assert set(errors_of("kal-kapolna", "verpelet", examples=False)) == set(SERVICE)
    elements = {"slow_orders", "track_situation", "tasks", "return_time", "way_in", "out_of_gauge"}
    assert elements <= set(errors_of("csabacsud", "kondoros", examples=False))


@pytest.mark.parametrize(
    ("slug", "template", "given", "field", "cause"),
    [
        ("kal-kapolna", "bajpatak", {"return_length_m": 472}, "return_length_m", "471"),
        ("kal-kapolna", "verpelet", {"length_m": 151, "coach": False}, "banker", "150 m"),
        (
            "kisterenye",
            "kisterenye-kal-kapolna",
            {"length_m": 151, "banker": False},
            "banker",
            "150 m",
        ),
        ("csabacsud", "kondoros", {"length_m": 201}, "length_m", "200"),
        ("csabacsud", "kondoros", {"speed": 11}, "speed", "10"),
        ("szajol", "block-failure", {"exit_signal": "V3"}, "passing_exit_signal", "Töltse ki"),
        ("szajol", "free-text", {"tasks": "Állj meg 駅"}, "tasks", "駅"),
        ("szajol", "free-text", {"own_items": [OwnItem("a\x00b")]}, "own_items.0", "nyomtatható"),
        ("szajol", "free-text", {"own_items": [OwnItem("a", 3)]}, "own_items.0", "nincs ilyen"),
        ("szajol", "free-text", {"taks": "elírás"}, "taks", "Nincs ilyen mező"),
        ("szajol", "verpelet", {}, "template", "free-text"),
        ("kal-kapolna", "verpelet", {"way": "dictated"}, "way", "kulcs"),
        ("martfu", "free-text", ON_DICTATION | {"ordered_by": "martfu"}, "ordered_by", "másik"),
        (
            "martfu",
            "free-text",
            ON_DICTATION | {"ordered_by_name": ""},
            "ordered_by_name",
            "Töltse",
        ),
        (
            "tiszatenyo",
            "free-text",
            ON_DICTATION | {"dictation_read_back": False},
            "dictation_read_back",
            "olvassa vissza",
        ),
    ],
)
def test_a_wrong_value_is_named_beside_its_field(shift, slug, template, given, field, cause):
    shift.begin(slug)
    errors = errors_of(slug, template, **given)
    assert list(errors) == [field]
    assert cause in errors[field]


def test_a_failed_check_is_named_together_with_the_missing_blanks(shift):
    errors = composed("kal-kapolna", "verpelet", examples=False, length_m=380).errors
    assert "150 m felett" in errors["banker"]
    assert "return_length_m" in errors
    assert "return_banker" not in errors


def test_the_limits_themselves_are_allowed(shift):
    assert composed("kal-kapolna", "bajpatak", length_m=471).errors == {}
    assert composed("kal-kapolna", "verpelet", length_m=150, coach=False).errors == {}
    assert composed("csabacsud", "kondoros", length_m=200).errors == {}


def test_a_key_that_is_out_or_promised_cannot_go_on_another_order(shift, quick_print):
    shift.begin("kal-kapolna")
    first = issue("kal-kapolna", "verpelet", train="1", return_train="2")
    assert first.label in errors_of("kal-kapolna", "verpelet", train="3")["key_ring"]
    deliver(first)
    assert "Próba mozdonyvezető" in errors_of("kal-kapolna", "verpelet", train="3")["key_ring"]
    assert "key_ring" in composed("kal-kapolna", "verpelet", train="1").errors
    write("kal-kapolna", "key-return", asset="verpelet-key-ring")
    assert issue("kal-kapolna", "verpelet", train="3").label == "2/2026"


def test_own_items_stand_where_they_are_put_even_after_a_clause_that_is_dropped(shift, quick_print):
    shift.begin("kal-kapolna")
    own = [OwnItem("Utolsó."), OwnItem("Első.", 0), OwnItem("Egy.", 3), OwnItem("Kettő.", 3)]
    items = items_of(issue("kal-kapolna", "verpelet", own_items=own))
    assert (items[0], items[3:5], items[-1]) == ("Első.", ["Egy.", "Kettő."], "Utolsó.")
    assert items[5].startswith("Átadva")


def test_only_who_is_on_duty_at_the_post_issues(shift):
    shift.begin("szajol", "martfu")
    request = asked("free-text", train="1", tasks="Állj.")
    for other in (person("váltás", "szajol"), dispatcher("martfu"), inspector("szajol")):
        with pytest.raises(NotAllowed):
            issue_order(
                signature=Signature(other), post=post("szajol"), request=request, key=new_key()
            )


def test_a_retry_gets_the_same_order_and_a_draft_is_issued_once(shift, quick_print):
    shift.begin("kal-kapolna")
    draft = uuid.uuid4()
    first = issue("kal-kapolna", "verpelet", key="one", draft=draft)
    assert issue("kal-kapolna", "verpelet", key="one", draft=draft) == first
    with pytest.raises(KeyReused):
        issue("kal-kapolna", "free-text", key="one")
    with pytest.raises(Stale, match="1/2026"):
        issue("kal-kapolna", "free-text", draft=draft)
    assert Order.objects.count() == 1


def test_a_text_that_the_signer_has_not_read_is_not_issued(shift, quick_print):
    shift.begin("szajol")
    seen = composed("szajol", "free-text").digest
    write("szajol", "fault", asset="as-42")
    with pytest.raises(Stale):
        issue("szajol", "free-text", seen=seen)
    assert (
        "AS 42"
        in issue("szajol", "free-text", seen=composed("szajol", "free-text").digest).record.text
    )


def test_a_fault_logged_while_the_order_prints_stops_it(shift, quick_print, monkeypatch):
    shift.begin("szajol")
    printing = issuing.document_of

    def slowly(made, imprint):
        write("szajol", "fault", asset="as-42")
        return printing(made, imprint)

    monkeypatch.setattr(issuing, "document_of", slowly)
    with pytest.raises(Stale):
        issue("szajol", "free-text")
    assert not Order.objects.exists()


def test_a_rendering_failure_uses_no_number_and_keeps_the_draft(shift, monkeypatch):
    shift.begin("szajol")
    draft, request = uuid.uuid4(), asked("free-text")
    save_draft(author=dispatcher("szajol"), post=post("szajol"), draft=draft, request=request)
    with monkeypatch.context() as broken:
        broken.setattr("orders.document.files.STYLESHEET", "orders/missing.css")
        with pytest.raises(NotPrinted):
            issue("szajol", "free-text", draft=draft)
    assert Draft.objects.filter(id=draft).exists()
    assert not (Record.objects.filter(book="szajol.order").exists() or StoredFile.objects.exists())
    assert issue("szajol", "free-text", draft=draft).number == 1
    assert not Draft.objects.exists()


def in_threads(count, work):
    start = threading.Barrier(count)

    def run(n):
        start.wait()
        try:
            return work(n)
        finally:
            connections.close_all()

    with ThreadPoolExecutor(count) as threads:
        return list(threads.map(run, range(count)))


def test_concurrent_issues_leave_no_gap_and_no_duplicate(committed_db):
    write("szajol", "shift-begin")
    orders = in_threads(5, lambda n: issue("szajol", "free-text", train=f"10{n}"))
    assert sorted(order.number for order in orders) == [1, 2, 3, 4, 5]
    for order in orders:
        printed = text_of(file_of(order))
        assert f"{order.trains[0]} sz. vonat · {order.label} sz." in printed
        assert order.record.body["previous"] in printed


def test_the_same_order_sent_twice_at_once_is_issued_once(committed_db, quick_print):
    write("kal-kapolna", "shift-begin")
    draft = uuid.uuid4()
    orders = in_threads(4, lambda n: issue("kal-kapolna", "verpelet", key="same", draft=draft))
    assert set(orders) == {Order.objects.get()}


def test_the_log_can_be_written_while_an_order_prints(committed_db, quick_print, monkeypatch):
    write("szajol", "shift-begin")
    printing, notes = issuing.document_of, []

    def with_a_note_meanwhile(made, imprint):
        assert not connection.in_atomic_block
        notes.extend(in_threads(1, lambda n: write("szajol", "note")))
        return printing(made, imprint)

    monkeypatch.setattr(issuing, "document_of", with_a_note_meanwhile)
    assert issue("szajol", "free-text").pk > notes[0].pk
    assert len(notes) == 1


@pytest.mark.parametrize("sql", ["UPDATE orders_order SET number = 9", "DELETE FROM orders_order"])
def test_the_database_refuses_to_change_an_order(shift, quick_print, sql):
    shift.begin("szajol")
    issue("szajol", "free-text")
    with pytest.raises(DatabaseError, match="append-only"), transaction.atomic():
        connection.cursor().execute(sql)
