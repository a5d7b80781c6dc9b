"""Entries that the desk offers ready filled: confirmations, follow-ups and likely next steps."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from vulog import clock
from vulog.ledger.entry import Role
from vulog.ledger.models import Record
from vulog.logbook.draft.open_item import fits
from vulog.logbook.models import Custody, OpenItem, Run
from vulog.network.models import Post
from vulog.rulebook.forms import as_typed
from vulog.rulebook.models import Duty
from vulog.watch.models import Expectation

MOST_FOR_ONE_TRAIN = 3
MOST_FOR_ONE_ITEM = 2


@dataclass(frozen=True)
class Step:
    duty: Duty
    values: Mapping[str, Any] = field(default_factory=dict)
    item: str = ""
    partners: list[str] = field(default_factory=list)
    answers: int | None = None

    @property
    def values_json(self) -> str:
        return json.dumps(self.values, ensure_ascii=False)


@dataclass(frozen=True)
class Steps:
    """Makes steps out of the duties that the person at the desk may write."""

    post: Post
    duties: Mapping[str, Duty]

    def meeting(self, owed: Expectation) -> list[Step]:
        if owed.kind == Expectation.Kind.FOLLOW_UP:
            item, partners = owed.about.get("item", ""), self._partners_in(owed.cause)
            # A labelled one is a single task, such as a call. Others meet it only in passing.
            ways = [owed.duty] if owed.label else owed.accepts
            return [_step(duty, owed.about, item, partners) for duty in self._known(ways)]
        if owed.cause is None or (duty := self.duties.get(owed.duty)) is None:
            return []
        values = as_typed(duty.fields, owed.cause.values, owed.cause.occurred_at)
        return [Step(duty, values, answers=owed.pk)]

    def after(self, last: Record, train: Run | None, owed: Iterable[Expectation]) -> list[Step]:
        """What is owed for a train, then what its last entry names, then what its state allows."""
        number = train.number if train else last.train
        steps = [s for one in owed if one.about.get("train") == number for s in self.meeting(one)]
        for duty in self._named_by(last) or self._moving_on(train):
            if all(step.duty != duty for step in steps):
                facts: dict[str, Any] = {"train": number}
                if duty.does.custody == "return":
                    facts["asset"] = [one.asset_id for one in self._held if one.train == number]
                steps.append(_step(duty, facts, "", self._partners_in(last)))
        return steps[:MOST_FOR_ONE_TRAIN]

    def about_item(self, item: OpenItem) -> list[Step]:
        steps = []
        for duty in self.duties.values():
            rules = [
                r for r in (*duty.does.closes, duty.does.concerns) if r and r.kind == item.kind
            ]
            if rule := next((rule for rule in rules if fits(item, rule, self.post, {})), None):
                same = {name: item.values.get(name) for name in (*rule.same, "train")}
                steps.append(_step(duty, same, item.ref if rule == duty.does.chosen_item else ""))
        # Writing the opening entry again only replaces the item.
        steps = [step for step in steps if step.duty.slug != item.opened_by.duty] or steps
        likely = self._named_by(item.opened_by)
        steps.sort(key=lambda step: (not step.duty.does.closes, step.duty not in likely))
        return steps[:MOST_FOR_ONE_ITEM]

    def following(self, last: Record) -> list[Step]:
        """For an entry that names no train and leaves nothing open to hang its next step on."""
        repeats_an_opening = last.entry.role == Role.COUNTER and last.written_as.does.opens
        effects = last.entry.effects
        if last.train or repeats_an_opening or effects.opens or effects.issues:
            return []
        return [Step(duty) for duty in self._named_by(last)[:MOST_FOR_ONE_TRAIN]]

    def returning(self, held: Custody) -> list[Step]:
        returns = [duty for duty in self.duties.values() if duty.does.custody == "return"]
        fitting = [
            d for d in returns if held.asset.kind in (d.fields["asset"].kinds or [held.asset.kind])
        ]
        return [_step(duty, {"asset": held.asset_id}) for duty in fitting[:1]]

    @cached_property
    def _held(self) -> list[Custody]:
        return list(Custody.objects.filter(line=self.post.line_id, closed_at=None))

    def _named_by(self, record: Record) -> list[Duty]:
        duty = self.duties.get(record.duty) or record.written_as
        # A post that cannot grant a request is not asked to refuse it either.
        elsewhere = [rule for rule in duty.follow_ups if rule.owed not in self.duties]
        return self._known(s for s in duty.next if all(s not in r.or_else for r in elsewhere))

    def _known(self, slugs: Iterable[str]) -> list[Duty]:
        return [self.duties[slug] for slug in slugs if slug in self.duties]

    def _moving_on(self, train: Run | None) -> list[Duty]:
        if train is None or not train.is_on_line:
            return []
        event = "arrive" if train.status == Run.Status.MOVING else "depart"
        return [d for d in self.duties.values() if any(r.event == event for r in d.does.train)]

    @staticmethod
    def _partners_in(record: Record | None) -> list[str]:
        """A form takes over only those that it offers."""
        return list(record.entry.partners) if record else []


def _step(
    duty: Duty, facts: Mapping[str, Any], item: str = "", partners: Iterable[str] = ()
) -> Step:
    values = {
        name: [fact] if duty.fields[name].many and not isinstance(fact, list) else fact
        for name, fact in facts.items()
        if name in duty.fields and fact is not None
    }
    chosen = item if duty.does.chosen_item else ""
    return Step(duty, as_typed(duty.fields, values, clock.now()), chosen, list(partners))
