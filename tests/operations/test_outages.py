import psycopg
import pytest
from django.db import InternalError
from psycopg.pq import DiagnosticField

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
