"""PostgreSQL keeps a plan for a query that it has seen often, and that plan must scale too."""

from copy import copy
from datetime import timedelta

import pytest
from django.db import connection

from tests.support.shifts import MORNING, write
from vulog.logbook.models import Claim


def rows_scanned(cursor):
    cursor.execute("SELECT pg_stat_get_xact_tuples_returned('logbook_claim'::regclass)")
    return cursor.fetchone()[0]


@pytest.mark.skipif(connection.vendor != "postgresql", reason="SQLite has no such plans")
def test_saving_does_not_read_the_claims_of_past_years(shift):
    shift.begin("szajol")
    write("szajol", "expected-departure", train="7000", departure="+15")
    old = [copy(claim) for claim in [Claim.objects.get()] * 5000]
    for days, claim in enumerate(old, 2):
        claim.pk, claim.lapses_at = None, MORNING - timedelta(days=days)
        claim.kind = (Claim.GRANT, Claim.MOVING, Claim.ANNOUNCED)[days % 3]
    Claim.objects.bulk_create(old)
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE logbook_claim")
        before = rows_scanned(cursor)
        for train in range(7002, 7042, 2):
            write("szajol", "expected-departure", train=str(train), departure="+15")
        assert rows_scanned(cursor) - before < len(old)
