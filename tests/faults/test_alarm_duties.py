"""The alarm sheet goes by a rulebook's marks, or by the duty names of release 1.0.0."""

import re
import shutil

import pytest

from faults.alarm_actions import raise_alarm
from faults.alarms import alarm_at, alarm_items, takes_alarms
from tests.faults.acting import act
from tests.support.shifts import post
from vulog.refusals import Invalid
from vulog.rulebook.loader import load_rulebooks

VALUES = {"level": "red", "train": "45211", "axle": 37}


@pytest.mark.parametrize(
    ("pattern", "replacement", "duty"),
    [("hot-box-alarm", "axle-alarm", "axle-alarm"), (r" +alarm_sheet: .*\n", "", "hot-box-alarm")],
    ids=["named otherwise", "unmarked"],
)
def test_a_rulebook_gets_its_alarm_screen(shift, settings, tmp_path, pattern, replacement, duty):
    shutil.copytree(settings.RULEBOOK_DIRS[0] / "hot-box", tmp_path / "hot-box")
    for path in tmp_path.rglob("*.yaml"):
        path.write_text(re.sub(pattern, replacement, path.read_text()))
    settings.RULEBOOK_DIRS = [*settings.RULEBOOK_DIRS, tmp_path]
    load_rulebooks()
    shift.begin("szajol")

    record = act(raise_alarm, "szajol", values=VALUES).record

    assert record.duty == duty
    assert [item.ref for item in alarm_items(post("szajol"))] == [record.ref]
    assert alarm_at(post("szajol"), record.ref).steps[0].spec.duty == "stop-order"


def test_a_post_with_no_alarm_duty_is_told_so(shift):
    shift.begin("mezotur")

    assert not takes_alarms(post("mezotur"))
    with pytest.raises(Invalid, match="nem jegyezhető elő riasztás"):
        act(raise_alarm, "mezotur", values=VALUES)
