"""Raising an alarm and logging its steps. They raise what `record_entry` raises."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from faults.alarm_duties import alarm_duty_at
from faults.alarms import alarm_at
from vulog.logbook.entries import record_entry
from vulog.logbook.submission import Written
from vulog.network.locking import line_locked
from vulog.network.models import Person, Post
from vulog.refusals import Invalid


def raise_alarm(
    *, author: Person, post: Post, values: Mapping[str, Any], key: str, occurred_at: str = ""
) -> Written:
    if (duty := alarm_duty_at(post)) is None:
        raise Invalid({"duty": _("Ezen a szolgálati helyen nem jegyezhető elő riasztás.")})
    return record_entry(
        author=author, post=post, duty=duty.slug, values=values, key=key, occurred_at=occurred_at
    )


def log_step(
    *,
    author: Person,
    post: Post,
    alarm: str,
    way: str,
    values: Mapping[str, Any],
    key: str,
    override: str = "",
) -> Written:
    """`way` is a key of a `Step.ways`, and `values` holds what that way asks for."""
    with line_locked(post.line_id):
        found = alarm_at(post, alarm)
        step = next((step for step in found.steps if way in step.ways), None) if found else None
        if found is None or step is None:
            raise Invalid({"way": _("Ennek a riasztásnak nincs ilyen lépése.")})
        chosen = step.ways[way]
        return record_entry(
            author=author,
            post=post,
            duty=step.spec.duty,
            values={**values, **chosen.values, "train": found.item.values["train"]},
            key=key,
            item=step.item,
            partners=chosen.partners,
            override=override,
        )
