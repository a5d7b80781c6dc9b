"""The books cannot know whether a moving train has passed, so the dispatcher is reminded."""

import pytest

from tests.support.shifts import dispatcher, post, write
from vulog.logbook.entries import preview_entry

KAL = "kal-kapolna"


def is_reminded(duty, values):
    seen = preview_entry(
        author=dispatcher(KAL), post=post(KAL), duty=duty, values=values, examples=True
    )
    return any("Ha még nem haladt el" in one for one in seen.reminders)


@pytest.mark.parametrize(
    ("duty", "on_its_way", "elsewhere"),
    [
        ("fault", {"asset": "as-503"}, {"asset": "as-269"}),
        (
            "speed-restriction",
            {"section": "kal-kapolna-recsk"},
            {"section": "recsk-matramindszent"},
        ),
    ],
)
def test_trouble_ahead_of_a_moving_train_prompts_a_call(shift, duty, on_its_way, elsewhere):
    shift.begin(KAL)
    assert not is_reminded(duty, on_its_way)
    for step in ("driver-check-in", "ready-report", "departure-permit"):
        write(KAL, step)

    assert is_reminded(duty, on_its_way)
    assert not is_reminded(duty, elsewhere)
