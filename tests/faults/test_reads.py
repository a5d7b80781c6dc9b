"""What a fault costs does not grow with the book."""

from collections import Counter
from contextlib import contextmanager

import pytest
from django.db import connection
from django.db.models.signals import post_init

from faults import actions
from faults.attachments import Upload
from tests.faults.acting import PNG, act, attach, report, restore, sign_in
from tests.support.shifts import correct, dispatcher, void


@contextmanager
def counted():
    """The queries that were run, and the rows that were read from each table."""
    counts = Counter()

    def query(execute, *arguments):
        counts["queries"] += 1
        return execute(*arguments)

    def row(sender, **_signal):
        counts[sender.__name__] += 1

    post_init.connect(row)
    try:
        with connection.execute_wrapper(query):
            yield counts
    finally:
        post_init.disconnect(row)


def other_faults(shift, count):
    for _ in range(count):
        restore(report(asset="as-152", told=["signalling-dispatcher", "neighbour"]))
    shift.at("+1", swept=False)


def whole_life(shift, client, *, meanwhile):
    with counted() as reporting:
        record = report()
    other_faults(shift, meanwhile)
    about = {"fault": record.ref}
    with counted() as the_rest:
        act(actions.log_call, "szajol", **about, values={"told": ["neighbour"]})
        joined = act(actions.join_fault, "szajol", **about, values={"description": "még"}).record
        news = {"progress": "úton"}
        update = act(actions.update_fault, "szajol", **about, seen=joined.ref, values=news).record
        void(correct(update, progress="megérkeztek"))
        attach(record, Upload("a.png", PNG + bytes([record.number])))
        assert client.get(f"/posts/szajol/faults/szajol/{record.number}/").status_code == 200
        restore(record, restriction_remains=True, restriction="lassújel")
        act(actions.lift_restriction, "szajol", **about, values={"lifted_by": "pályamester"})
    shift.at("+1", swept=False)
    return reporting, the_rest


@pytest.fixture
def signed_in(shift, client):
    shift.begin("szajol")
    sign_in(client, dispatcher("szajol"))
    # The first visit fills the caches.
    whole_life(shift, client, meanwhile=0)
    return client


def test_other_faults_add_no_query_and_no_row_to_an_action_or_to_the_page(shift, signed_in):
    alone = whole_life(shift, signed_in, meanwhile=0)
    other_faults(shift, 5)
    assert whole_life(shift, signed_in, meanwhile=10) == alone
    assert all(counts["queries"] and counts["Record"] for counts in alone)
