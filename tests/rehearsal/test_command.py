import json
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from vulog.ledger.models import Record
from vulog.rehearsal.script import read_script
from vulog.rulebook.yaml_files import BrokenFile

SCRIPT = """
date: 2026-03-02
until: 00:30
steps:
  - {at: 23:50, post: also, do: shift-begin}
  - {at: 23:50, post: felso, do: shift-begin}
  - {at: 23:55, post: also, do: expected-departure, train: 7210}
  - {at: 23:57, post: felso, do: expected-departure, train: 7210}
  - {at: 00:01, post: also, do: expected-departure, train: 7212}
  - {at: 00:02, post: also, do: work-permit}
  - {at: 00:03, post: also, do: departure-permit}
  - {at: 00:04, post: also, do: void, step: 6}
  - {at: 00:05, post: also, do: departure-permit}
  - {at: 00:06, post: also, do: handover}
"""


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "night.yaml"
    path.write_text(SCRIPT)
    return path


def rehearse(path):
    call_command("rehearse", path, "--json", stdout=(out := StringIO()))
    return json.loads(out.getvalue())


@pytest.mark.postgresql
def test_a_rehearsal_plays_past_midnight_and_touches_no_real_book(db, file):
    missing = {
        "kind": "missing-counter-entry",
        "post": "felso",
        "duty": "expected-departure",
        "open": True,
    }
    assert rehearse(file) == {"stopped": [7], "warned": [], "findings": [missing]}
    assert not Record.objects.exists()


def test_each_unmet_expectation_is_named_with_status_1(db, file):
    file.write_text(
        SCRIPT
        + "expect: {stopped: [], findings: [{kind: mismatch}], "
        + "no_findings: [{post: felso}], guards: {7: []}}"
    )
    with pytest.raises(CommandError) as failed:
        rehearse(file)
    assert (failed.value.returncode, len(str(failed.value).splitlines())) == (1, 4)


def test_a_step_that_names_nothing_real_is_a_broken_file_with_status_2(db, file):
    file.write_text(SCRIPT.replace("train: 7212", "trian: 7212"))
    with pytest.raises(CommandError, match=r"night.yaml:9: steps.4.trian: no such field") as failed:
        rehearse(file)
    assert failed.value.returncode == 2


def test_steps_out_of_order_are_refused(file):
    file.write_text(SCRIPT.replace("00:03", "00:00"))
    with pytest.raises(BrokenFile, match=r"night.yaml:11: steps.6.at: it is earlier"):
        read_script(file)
