"""What the manual of release 1.0.0 listed under "From Python"."""

from datetime import timedelta
from importlib import import_module
from inspect import signature

import pytest

from faults import selectors
from faults.alarm_actions import raise_alarm
from faults.alarms import alarm_at, alarm_items
from tests.faults.acting import act, report, restore
from tests.support.shifts import post
from vulog.logbook.models import OpenItem

ADDITION = "author post fault values key occurred_at"
CHECKED_ADDITION = "author post fault seen values key occurred_at"
# Each with its parameters.
PUBLIC = {
    "actions.report_fault": "author post values key separate options",
    "actions.join_fault": ADDITION,
    "actions.log_call": ADDITION,
    "actions.update_fault": CHECKED_ADDITION,
    "actions.restore_fault": CHECKED_ADDITION,
    "actions.lift_restriction": ADDITION,
    "actions.attach_files": "author post fault files key caption",
    "actions.AlreadyOpen": "faults",
    "selectors.fault_items": "post",
    "selectors.faults_of": "post items",
    "selectors.open_faults": "post",
    "selectors.fault_at": "post ref",
    "selectors.calls_owed": "post",
    "selectors.entries_owed": "post",
    "selectors.restrictions_left": "post",
    "attachments.Upload": "name content",
    "attachments.attachment_of": "fault line position",
    "book.book_rows": "post first last",
    "book.print_book": "post first last",
    "statistics.statistics_of": "post first last",
    "alarm_actions.raise_alarm": "author post values key occurred_at",
    "alarm_actions.log_step": "author post alarm way values key override",
    "alarms.takes_alarms": "post",
    "alarms.alarm_items": "post",
    "alarms.alarm_at": "post ref",
    "alarms.print_sheet": "post alarm",
}


@pytest.mark.parametrize("path", PUBLIC)
def test_a_public_name_is_where_it_was_and_takes_what_it_took(path):
    module, name = path.split(".")
    public = getattr(import_module(f"faults.{module}"), name)
    assert list(signature(public).parameters) == PUBLIC[path].split()


def test_a_fault_has_what_it_had(shift):
    shift.begin("szajol")
    record = report(repair_by="+90")
    shift.at("+30", swept=False)
    restoration = restore(record)
    items = selectors.fault_items(post("szajol")).filter(values__asset="as-42")
    (fault,) = selectors.faults_of(post("szajol"), items)
    assert isinstance(fault, selectors.Fault)
    assert isinstance(fault.item, OpenItem)
    assert (fault.ref, fault.report, fault.item) == (record.ref, record, items[0])
    assert (fault.number, fault.numbers) == ("1/2026", {"Szajol": "1/2026"})
    assert (fault.lines, fault.version) == ([record, restoration], restoration.ref)
    assert (fault.kind, fault.effect) == ("sorompóhiba", "használhatatlan")
    assert (fault.is_open, fault.duration) == (False, timedelta(minutes=30))
    assert fault.repair_by == record.occurred_at + timedelta(minutes=90)
    assert record.text.startswith(f"{fault.name}:")


def test_an_alarm_has_what_it_had(shift):
    shift.begin("szajol")
    record = act(raise_alarm, "szajol", values={"level": "red", "train": "45211", "axle": 3}).record
    alarm = alarm_at(post("szajol"), record.ref)
    assert [alarm.item] == list(alarm_items(post("szajol")))
    assert (alarm.ref, alarm.report, alarm.lines) == (record.ref, record, [record])
    assert (alarm.is_open, alarm.level, alarm.odd, alarm.said) == (True, "vörös", True, {})
    step = alarm.steps[0]
    assert (step.spec.duty, step.lines, step.item, step.done) == (
        "stop-order",
        [],
        record.ref,
        False,
    )
