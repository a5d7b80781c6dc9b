import hashlib

import pytest
from django.db import DatabaseError, connection, transaction

from tests.support.shifts import correct, dispatcher, new_key, person, write
from tests.support.threads import at_once
from vulog.ledger.chain import append
from vulog.ledger.idempotency import KeyReused
from vulog.ledger.models import Book, Record, StoredFile
from vulog.ledger.verification import verify_book


def verdict(book="also.traffic"):
    return verify_book(Book.objects.get(id=book))


def sql(statement, *parameters):
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(statement, parameters)


def test_the_canonical_form_is_exactly_format_1(shift):
    record = append(
        post=None,
        book="system",
        kind="example",
        author=None,
        text='Őr "a"\n<b>',
        content={"n": 1, "a": [True]},
    )
    assert record.canonical == (
        '{"amends":null,"assets":[],"author":null,"book":"system","content":{"a":[true],"n":1},'
        '"duty":"","format":1,"kind":"example","number":1,"occurred_at":"2026-03-02T05:00:00Z",'
        f'"origin":null,"previous":"{"0" * 64}","recorded_at":"2026-03-02T05:00:00Z",'
        '"text":"Őr \\"a\\"\\n<b>","trains":[]}'
    )
    assert record.hash == hashlib.sha256(record.canonical.encode("utf-8")).hexdigest()


def test_a_fraction_cannot_enter_a_record(db):
    with pytest.raises(TypeError, match="whole numbers"):
        append(post=None, book="system", kind="x", author=None, text="", content={"n": 0.1})


@pytest.mark.parametrize("table", ["ledger_record", "ledger_storedfile"])
def test_raw_sql_cannot_change_or_remove_a_row(shift, table):
    shift.begin("also")
    StoredFile.keep(b"%PDF")
    column = "hash" if table == "ledger_record" else "sha256"
    attempts = [f"UPDATE {table} SET {column} = 'x'", f"DELETE FROM {table}"]
    if connection.vendor == "sqlite":
        attempts.append(f"INSERT OR REPLACE INTO {table} SELECT * FROM {table}")
    else:
        sql("SET CONSTRAINTS ALL IMMEDIATE")
        attempts.append(f"TRUNCATE {table} CASCADE")
    for statement in attempts:
        with pytest.raises(DatabaseError, match="append-only"):
            sql(statement)


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ("UPDATE ledger_record SET text = 'más'", "column text"),
        ("UPDATE ledger_record SET canonical = replace(canonical, 'első', 'más')", "its hash"),
        ("UPDATE ledger_record SET occurred_at = '2026-03-01 05:00:00'", "column occurred_at"),
        ("UPDATE ledger_record SET post_id = 'felso'", "column post_id"),
        ("UPDATE ledger_record SET author_id = (SELECT max(id) FROM network_person)", "author_id"),
        ("UPDATE ledger_record SET amends_id = id - 1", "column amends_id"),
        ("DELETE FROM ledger_record", "missing"),
    ],
)
def test_whoever_drops_the_triggers_is_still_found_out(shift, change, fault):
    shift.begin("also")
    write("also", "note", text="első")
    correct(write("also", "note"), text="javítva")
    person("idegen")
    assert (verdict().fault, verdict().length) == ("", 4)
    if connection.vendor == "sqlite":
        sql("DROP TRIGGER ledger_record_guard_update")
        sql("DROP TRIGGER ledger_record_guard_delete")
    else:
        sql("SET CONSTRAINTS ALL IMMEDIATE")
        sql("DROP TRIGGER ledger_record_guard ON ledger_record")
    sql(f"{change} WHERE book_id = 'also.traffic' AND number = 2")
    assert verdict().fault.startswith("also.traffic/2: ")
    assert fault in verdict().fault


def test_eight_writers_at_once_leave_a_gapless_chain(committed_db):
    write("also", "shift-begin")
    at_once(8, lambda writer: [write("also", "note", text=f"{writer}/{n}") for n in range(10)])
    assert (verdict().length, verdict().fault) == (81, "")


def test_eight_writers_at_once_share_the_system_book(committed_db):
    at_once(
        8,
        lambda n: append(post=None, book="system", kind="x", author=None, text=str(n), content={}),
    )
    assert (verdict("system").length, verdict("system").fault) == (8, "")


def test_one_key_sent_many_times_at_once_writes_one_entry(committed_db):
    write("also", "shift-begin")
    key = new_key()
    assert {record.ref for record in at_once(6, lambda _n: write("also", "note", key=key))} == {
        "also.traffic/2"
    }


def test_a_key_used_for_something_else_is_not_taken_for_a_retry(shift):
    shift.begin("also", "felso")
    write("also", "note", text="első", key="k")
    with pytest.raises(KeyReused):
        write("also", "note", text="második", key="k")
    assert write("felso", "note", text="első", key="k").author == dispatcher("felso")


@pytest.mark.parametrize(
    "ref", ["", "also.traffic", "also.traffic/²", "\0/1", "also.traffic/" + "9" * 30]
)
def test_a_malformed_reference_matches_nothing(shift, ref):
    shift.begin("also")
    assert not Record.objects.at_refs([ref]).exists()
