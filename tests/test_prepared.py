"""A prepared query must give what its queryset gives. It leans on the ORM's internals."""

from datetime import timedelta

import pytest
from django.db import DatabaseError, connection
from django.forms.models import model_to_dict

from tests.support.shifts import post, write
from vulog import clock
from vulog.database.plain_sql import fetch, one_of, update
from vulog.database.prepared import prepared
from vulog.ledger.models import Record
from vulog.watch.models import Expectation


@pytest.fixture(autouse=True)
def books(shift):
    shift.begin("also", "felso")
    write("also", "expected-departure", train="7210")
    shift.at("+1")
    write("felso", "expected-departure", train="7211")
    write("also", "note", text="50%-os, 'rövid' %s")


def test_rows_and_their_relations_are_those_of_the_orm(django_assert_num_queries):
    def owed(here, since):
        rows = Expectation.objects.filter(line=here.line_id, post=here, event_at__gte=since)
        return rows.filter(kind="counter-entry").select_related("cause__post", "met_by")

    def described(row):
        whole = [model_to_dict(one) for one in (row, row.cause, row.cause.post)]
        return whole, row.met_by, row.due_at.utcoffset()

    read = prepared(owed)
    for slug, minutes, count in [("felso", 5, 1), ("also", 5, 1), ("felso", 0, 0), ("also", 0, 1)]:
        asked = (post(slug), clock.now() - timedelta(minutes=minutes))
        with django_assert_num_queries(1):
            rows = [described(row) for row in read(*asked)]
        assert rows == [described(row) for row in owed(*asked)]
        assert len(rows) == count


def test_the_queryset_is_built_once():
    built = []

    @prepared
    def of_train(train):
        built.append(train)
        return Record.objects.filter(train=train)

    assert [of_train(train)[0].post_id for train in ("7210", "7211")] == ["also", "felso"]
    assert len(built) == 1


def test_constants_and_arguments_stay_text():
    read = prepared(
        lambda duty: Record.objects.filter(text__contains="%-os, 'rövid' %s", duty=duty)
    )
    assert [record.duty for record in read("note")] == ["note"]
    assert read("' OR ''='") == read("%s") == []


@pytest.mark.parametrize("count", [0, 1, 3])
def test_one_of_finds_any_number_of_keys(count):
    keys = list(Record.objects.order_by("pk").values_list("pk", flat=True)[:count])
    listed, parameter = one_of(keys)
    found = fetch(f"SELECT id FROM ledger_record WHERE id {listed} ORDER BY id", parameter)
    assert [key for (key,) in found] == keys


def test_one_of_takes_slugs_as_they_are():
    listed, parameter = one_of(["also", 'x", "felso', "NULL", "\\"])
    assert fetch(f"SELECT slug FROM network_post WHERE slug {listed}", parameter) == [("also",)]


def test_postgresql_keeps_the_plans_of_plain_sql_alone():
    for _ in range(3):
        assert fetch("SELECT count(*) FROM ledger_record WHERE train = %s", "7210") == [(1,)]
        assert Record.objects.filter(other_train="7210").count() == 0
    if connection.vendor == "postgresql":
        kept = " ".join(sql for (sql,) in fetch("SELECT statement FROM pg_prepared_statements"))
        assert "WHERE train = $1" in kept
        # A search's best plan depends on the word sought.
        assert '"other_train" =' not in kept


def test_a_list_of_keys_may_have_any_length():
    read = prepared(lambda keys: Record.objects.filter(pk__in=keys).order_by("pk"))
    records = list(Record.objects.order_by("pk"))
    for count in (1, 0, 3):
        assert read([record.pk for record in records[:count]]) == records[:count]


def test_an_update_writes_what_the_orm_would_and_misses_no_row_in_silence():
    row = Expectation.objects.filter(kind="counter-entry").earliest("pk")
    row.about, row.flagged, row.met_at, row.partner = {"ő": ["%s"]}, True, clock.now(), None
    update(row)
    assert model_to_dict(Expectation.objects.get(pk=row.pk)) == model_to_dict(row)
    row.pk = 0
    with pytest.raises(DatabaseError, match="no row 0"):
        update(row)
