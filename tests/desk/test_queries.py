"""What a request costs must not grow with the books, nor with what is open."""

import pytest
from django.db import connection

from tests.desk.client import Desk
from tests.support.shifts import correct, write
from vulog.desk.updates.drawings import forget_drawings

GROWING = ("ledger_record", "watch_expectation", "watch_finding", "logbook_")


@pytest.fixture
def desk(shift):
    shift.begin("also", "felso")
    return Desk("also")


def keep_busy(shift, first_train):
    for train in map(str, range(first_train, first_train + 4)):
        write("felso", "expected-departure", train=train)
        correct(
            write("also", "departure-permit", train=train, override="próba"),
            to="felso",
            override="próba",
        )
        write("also", "expected-departure", train=f"{train}-1")
        write("also", "fault")
    shift.at("+10")


def queries_of(request, *, drawn_anew=True):
    """Each with its parameters."""
    queries = []

    def noting(execute, sql, parameters, many, context):
        if "SAVEPOINT" not in sql:
            queries.append((sql, parameters))
        return execute(sql, parameters, many, context)

    request()
    if drawn_anew:
        forget_drawings()
    with connection.execute_wrapper(noting):
        request()
    return queries


@pytest.mark.parametrize("path", ["", "poll/"])
def test_a_desk_that_is_drawn_already_asks_only_who_reads_and_whether_it_is_current(desk, path):
    assert len(queries_of(lambda: desk.get(path), drawn_anew=False)) == 5


def test_a_save_adds_three_queries_to_those_of_the_action(desk):
    assert len(queries_of(lambda: desk.save("note", {"text": "Rendben."}))) == 9


def test_the_desk_page_asks_the_same_however_much_is_open(shift, desk):
    keep_busy(shift, 100)
    before = len(queries_of(desk.get))
    keep_busy(shift, 200)
    assert len(queries_of(desk.get)) == before == 22


@pytest.mark.parametrize(
    "path", ["", "book/", "graph/", "registers/attendance/", "lines/traffic/2/"]
)
def test_no_page_reads_a_growing_table_from_end_to_end(shift, desk, path):
    keep_busy(shift, 100)
    sqlite = connection.vendor == "sqlite"
    with connection.cursor() as cursor:
        if not sqlite:
            # The tables are tiny, so only a query with no index to use is left scanning.
            cursor.execute("SET LOCAL enable_seqscan = off")
        for sql, parameters in queries_of(lambda: desk.get(path)):
            cursor.execute(f"EXPLAIN {'QUERY PLAN' * sqlite} {sql}", parameters)
            for step in (row[-1] for row in cursor.fetchall()):
                scans = "Seq Scan" in step or (step.startswith("SCAN") and "INDEX" not in step)
                assert not (scans and any(table in step for table in GROWING)), sql


@pytest.mark.skipif(connection.vendor != "sqlite", reason="PostgreSQL plans by the table's size")
def test_a_lines_live_orders_are_found_without_reading_its_past_ones(desk):
    (sql, parameters), *_others = (one for one in queries_of(desk.get) if "live_until" in one[0])
    with connection.cursor() as cursor:
        cursor.execute(f"EXPLAIN QUERY PLAN {sql}", parameters)
        (step,) = (row[-1] for row in cursor.fetchall() if "orders_order" in row[-1])
    assert "post_id=? AND live_until>?" in step
