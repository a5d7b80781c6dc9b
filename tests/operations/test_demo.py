from datetime import datetime, timedelta

import pytest
from django.contrib.auth import authenticate
from django.core.exceptions import ImproperlyConfigured

from orders.models import Order
from tests.support.shifts import dispatcher, findings, person, post
from vulog import clock
from vulog.ledger.models import Record
from vulog.logbook.models import OpenItem
from vulog.operations.demo import seeding as demo
from vulog.operations.installation import refuse_foreign_books
from vulog.timetable.selectors import nearest_train, planned_trains
from vulog.watch.selectors import owed_by


@pytest.mark.parametrize(
    "start",
    ["2026-10-25T02:40:30+01:00", "2027-01-01T01:15:00+01:00", "2026-12-21T14:07:00+01:00"],
    ids=["in the repeated hour", "across the new year", "on a weekday afternoon"],
)
def test_the_demo_is_a_lawful_week_that_ends_at_the_start(db, settings, start):
    settings.DEMO, now = True, datetime.fromisoformat(start)
    with clock.simulated(now):
        assert demo.seed().stopped == {}

    times = sorted(Record.objects.exclude(duty="").values_list("recorded_at", flat=True))
    assert (times[-1], times[-1] - times[0]) == (clock.minute_of(now), timedelta(days=7, hours=4))
    for slug in ("szajol", "tiszatenyo", "kal-kapolna", "kisterenye"):
        waiting = owed_by(post(slug))
        assert "counter-entry" in {one.kind for one in waiting}
        assert min(one.due_at for one in waiting) > now
    assert findings() == [
        ("rule-breach", "kal-kapolna", "departure-permit", True),
        ("missing-counter-entry", "tiszatenyo", "expected-departure", False),
    ]
    line = post("szajol").line_id
    assert 95 <= len(planned_trains(line, now, now + timedelta(days=1), place="szajol")) <= 110
    assert Record.objects.filter(post="szajol", duty="train-cancelled").count() == 1
    delays = [
        record.occurred_at - train.at("tiszatenyo").time
        for record in Record.objects.filter(duty="train-time")
        if (train := nearest_train(line, record.train, record.occurred_at))
    ]
    assert timedelta(0) in delays
    assert max(delays) >= timedelta(minutes=4)
    assert dispatcher("szajol").username == "szajol"
    leaving = nearest_train(post("kal-kapolna").line_id, "35217", now)
    assert timedelta(0) < leaving.starts - now <= timedelta(minutes=90)
    assert Order.objects.count() == 2
    assert Record.objects.filter(kind=Record.CORRECTION).count() == 1
    assert OpenItem.objects.filter(kind="fault", closed_at=None).count() == 1
    for username in ("szajol", "kisterenye-2", "csabacsud", "ellenor", "rendszergazda"):
        assert authenticate(username=username, password=demo.PASSWORD)
        assert username.removesuffix("-2") in demo.welcome()


@pytest.mark.parametrize(("is_demo", "words"), [(True, "has demo accounts"), (False, "real books")])
def test_each_kind_of_installation_refuses_the_others_books(db, settings, is_demo, words):
    someone = person("szajol")
    someone.is_demo = settings.DEMO = is_demo
    someone.save()
    refuse_foreign_books()

    settings.DEMO = not is_demo

    with pytest.raises(ImproperlyConfigured, match=words):
        refuse_foreign_books()
