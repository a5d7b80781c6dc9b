import shutil

import pytest

from faults.alarm_actions import raise_alarm
from faults.alarms import alarm_at
from faults.models import Alarm, AlarmSteps
from faults.state.alarms import steps_for
from faults.steps.loader import alarm_steps_are_sound
from tests.faults.acting import act, as_in_1_0_0
from tests.support.shifts import correct, post, void
from vulog.logbook.state.rebuild import rebuild_state
from vulog.rulebook.loader import load_rulebooks
from vulog.rulebook.models import Rulebook
from vulog.rulebook.yaml_files import BrokenFile

OLD, NEW = "Állítsa meg a vonatot", "Azonnal állítsa meg"


@pytest.fixture
def steps_file(shift, settings, tmp_path):
    """In an installation's own copy of the rulebook."""
    shift.begin("szajol")
    shutil.copytree(settings.RULEBOOK_DIRS[0] / "hot-box", tmp_path / "hot-box")
    settings.RULEBOOK_DIRS = [*settings.RULEBOOK_DIRS, tmp_path]
    return tmp_path / "hot-box" / "alarm-steps.yaml"


def edit(path, old, new):
    path.write_text(path.read_text().replace(old, new, 1))


def alarm():
    return act(raise_alarm, "szajol", values={"level": "red", "train": "45211", "axle": 3}).record


def first_steps(*records):
    return [alarm_at(post("szajol"), one.origin_ref).steps[0].spec.title["hu"] for one in records]


def test_an_alarm_keeps_its_steps_and_one_from_1_0_0_takes_the_current_ones(steps_file):
    with as_in_1_0_0(steps_for):
        released = alarm()
    earlier = alarm()
    edit(steps_file, OLD, NEW)
    assert first_steps(released, earlier) == [OLD, OLD]
    load_rulebooks()
    records = [released, correct(earlier, axle=4), alarm()]
    assert first_steps(*records) == [NEW, OLD, NEW]
    rebuild_state("szajol-mezotur")
    assert first_steps(*records) == [NEW, OLD, NEW]
    versions = AlarmSteps.objects.order_by("current").values_list("id", flat=True)
    assert [record.entry.annex.alarm_steps for record in records] == ["", *versions]


def test_a_file_that_did_not_change_makes_no_new_version(steps_file):
    edit(steps_file, "steps:", "# Our own copy.\nsteps:")
    load_rulebooks()
    assert [version.current for version in AlarmSteps.objects.all()] == [True]


def test_a_later_folder_may_replace_the_steps_alone(steps_file):
    (steps_file.parent / "rulebook.yaml").unlink()
    edit(steps_file, OLD, NEW)
    load_rulebooks()
    assert first_steps(alarm()) == [NEW]


@pytest.mark.parametrize(
    ("right", "wrong", "cause"),
    [
        ("level == 'red'", "levle == 'red'", "unknown name 'levle'"),
        ("button:", "buton:", "buton"),
        ("{where: szajol,", "{where: szajol, where: x,", "given twice"),
    ],
)
def test_a_slip_refuses_the_whole_load_with_file_line_and_cause(steps_file, right, wrong, cause):
    assert alarm_steps_are_sound() == []
    number = steps_file.read_text().partition(right)[0].count("\n") + 1
    edit(steps_file, right, wrong)
    edit(steps_file.parent / "duties" / "alarm.yaml", "Hot-box alarm", "Hot axle box")
    rulebooks = set(Rulebook.objects.values_list("id", "current"))
    with pytest.raises(BrokenFile) as broken:
        load_rulebooks()
    problems = broken.value.problems
    assert any(one.startswith(f"{steps_file}:{number}: ") and cause in one for one in problems)
    assert set(Rulebook.objects.values_list("id", "current")) == rulebooks
    assert [error.msg for error in alarm_steps_are_sound()] == problems
    assert first_steps(alarm()) == [OLD]


def test_a_voided_alarm_is_gone(shift):
    shift.begin("szajol")
    record = alarm()
    void(record)
    assert alarm_at(post("szajol"), record.ref) is None
    assert not Alarm.objects.exists()
