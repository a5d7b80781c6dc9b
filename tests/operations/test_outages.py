import os

import psycopg
import pytest
from django.db import InternalError
from psycopg.pq import DiagnosticField

from tests.support.full_disk import no_file_may_be_written
from tests.support.servers import PostgreSQL
from vulog.operations.outages import server_error


@pytest.mark.parametrize(
    ("severity", "status"), [(b"PANIC", 503), (b"FATAL", 503), (b"ERROR", 500)]
)
def test_an_error_that_postgresql_stops_on_is_an_outage(rf, severity, status):
    said = psycopg.errors.InternalError_(info={DiagnosticField.SEVERITY_NONLOCALIZED: severity})
    try:
        raise InternalError("could not write to log file") from said
    except InternalError:
        answer = server_error(rf.post("/posts/szajol/entries/"))
    assert answer.status_code == status
    assert (b"database-down" in answer.content) == (status == 503)


def test_a_table_that_postgresql_may_not_extend_is_a_full_disk(rf):
    with PostgreSQL() as server, psycopg.connect(server.url, autocommit=True) as database:
        database.execute("CREATE TABLE documents (pdf bytea)")
        with no_file_may_be_written(database.info.backend_pid):
            try:
                database.execute("INSERT INTO documents VALUES (%s)", [os.urandom(50_000)])
            except psycopg.InternalError:
                answer = server_error(rf.post("/posts/szajol/entries/"))
    assert answer.status_code == 503
    assert b"disk-full" in answer.content
