"""Text pasted from a word processor is still the same words."""

from importlib import import_module
from types import SimpleNamespace

import pytest
from django.db import connection

from tests.support.shifts import write
from vulog.audit.results.highlighting import highlighted
from vulog.audit.search import matching, terms_in
from vulog.ledger.models import Record
from vulog.logbook.matching import agree
from vulog.logbook.pairing.waiting import subject_of
from vulog.refusals import Invalid
from vulog.text.typography import plain

pytestmark = pytest.mark.postgresql
PASTED = "Alfa–Béta: a vál\xadtó\u200bfűtés\xa0 \n„zár\u2060va”, O’Brien, −5 fok"


def found(query):
    return list(Record.objects.filter(matching(query)))


def test_typed_and_pasted_text_find_each_other(shift):
    shift.begin("also")
    typed = 'Alfa-Béta: a váltófűtés "zárva", O\'Brien, -5 fok'
    both = {write("also", "note", text=text) for text in (PASTED, typed)}
    for query in ("Alfa-Béta", "alfa\u2011beta", "valtofutes", "vált\xadófűtés", "»a  váltó«"):
        assert set(found(query)) == both, query
    for words in ("o'brien", "o‘brien", "-5", 'fűtés "zárva"', "fűtés\t“zárva”", PASTED):
        assert set(Record.objects.filter(folded__says=words)) == both, words
    assert found("alfabeta") == []


def test_the_record_and_its_verified_column_keep_what_was_pasted(shift):
    shift.begin("also")
    record = write("also", "note", text="Alfa–Bé\xadta")
    assert (record.text, record.folded[:10]) == ("Alfa–Bé\xadta", "alfa–be\xadta")


def test_the_migration_indexes_the_records_that_are_there(shift):
    shift.begin("also")
    record = write("also", "note", text=PASTED)
    connection.check_constraints()
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("INSERT INTO audit_search (audit_search) VALUES ('delete-all')")
            assert found("valtofutes") == []
        editor = SimpleNamespace(connection=connection, execute=cursor.execute)
        import_module("vulog.audit.migrations.0004_plain_search").build_index(None, editor)
    assert found("valtofutes alfa-beta") == [record]


def test_the_database_evens_text_out_as_python_does(db):
    text = "x".join(map(chr, [*range(1, 0xD800), *range(0xE000, 0x10000)])) + PASTED
    with connection.cursor() as cursor:
        cursor.execute("SELECT vulog_plain(%s)", [text])
        assert cursor.fetchone()[0] == plain(text)


def test_a_hit_is_marked_where_it_stands():
    marked, _excerpt = highlighted("…  a vál\xadtó\n jó", terms_in('"váltó jó"'))
    assert marked == "…  a <mark>vál\xadtó\n jó</mark>"


def test_a_pasted_train_number_is_the_same_train_and_an_invisible_text_is_none(shift):
    shift.begin("also")
    assert write("also", "note", text="Áll.", train="\u200e55902\u20111").train == "55902-1"
    with pytest.raises(Invalid):
        write("also", "note", text="\u200b", examples=False)


def test_two_posts_speak_of_the_same_equipment_whichever_dash_they_use():
    typed, pasted = {"equipment": "Alfa-Béta vonal"}, {"equipment": "Alfa–Béta vo\xadnal"}
    fault = SimpleNamespace(slug="fault", subject=["equipment"])
    assert subject_of(fault, typed) == subject_of(fault, pasted)
    assert agree(typed, pasted, ["equipment"])
    assert not agree(typed, {"equipment": "Alfa-Gamma vonal"}, ["equipment"])
