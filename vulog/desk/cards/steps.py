"""Entries that the desk offers ready filled: confirmations, follow-ups and likely next steps."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from vulog import clock
from vulog.ledger.entry import Role
from vulog.ledger.models import Record
from vulog.logbook.draft.open_item import fits
from vulog.logbook.models import Claim, Custody, OpenItem, Run
from vulog.logbook.models.runs import NEVER
from vulog.logbook.situations import Situation
from vulog.logbook.state.known_line import KnownLine
from vulog.logbook.state.known_train import KnownTrain
from vulog.logbook.state.line_state import LineState
from vulog.network.models import Post
from vulog.rulebook.fields.forms import as_typed
from vulog.rulebook.formulas import holds
from vulog.rulebook.models import Duty
from vulog.rulebook.terms import feature_term
from vulog.rulebook.words import localized
from vulog.watch.models import Expectation

MOST_FOR_ONE_TRAIN = 3
MOST_FOR_ONE_ITEM = 2

_as_json = json.JSONEncoder(ensure_ascii=False).encode


@dataclass(frozen=True)
class Step:
    duty: Duty
    values: Mapping[str, Any] = field(default_factory=dict)
    item: str = ""
    partners: list[str] = field(default_factory=list)
    answers: int | None = None
    # Where the duty's title would not tell it from another step.
    label: str = ""

    @property
    def values_json(self) -> str:
        return _as_json(self.values)


class Repertoire:
    """The duties that the person at a desk may write, by what they do."""

    def __init__(self, duties: Mapping[str, Duty]) -> None:
        self.by_slug = duties
        # Those that do nothing but that come first.
        self.by_event: dict[str, list[Duty]] = {}
        for duty in sorted(duties.values(), key=lambda duty: len(duty.does.train)):
            for event in {rule.event for rule in duty.does.train}:
                self.by_event.setdefault(event, []).append(duty)
        # Those that close an item of the kind, or are about one.
        self.by_item: dict[str, list[Duty]] = {}
        for duty in duties.values():
            for kind in {rule.kind for rule in (*duty.does.closes, duty.does.concerns) if rule}:
                self.by_item.setdefault(kind, []).append(duty)


class Steps:
    """Makes steps out of a repertoire, for one reading of the line."""

    def __init__(
        self, post: Post, repertoire: Repertoire, renumbered: Mapping[str, str], state: LineState
    ) -> None:
        self.post, self.duties, self._repertoire = post, repertoire.by_slug, repertoire
        # By former number: an entry about a renumbered train must name it as it is called now.
        self.renumbered, self._state = renumbered, state
        # These may meet a follow-up too, but they have a place of their own: `ways_out`.
        self.rare = [*self._doing("fail"), *self._doing("turn-back"), *self._doing("cancel")]

    def now_called(self, number: str) -> str:
        return self.renumbered.get(number, number)

    def meeting(self, owed: Expectation) -> list[Step]:
        if owed.kind == Expectation.Kind.FOLLOW_UP:
            item, partners = owed.about.get("item", ""), self._partners_in(owed.cause)
            # A labelled one is a single task, such as a call. Others meet it only in passing.
            ways = [owed.duty] if owed.label else owed.accepts
            return [self._step(duty, owed.about, item, partners) for duty in self._known(ways)]
        if owed.cause is None or (duty := self.duties.get(owed.duty)) is None:
            return []
        values = as_typed(duty.fields, owed.cause.values, owed.cause.occurred_at)
        return [Step(duty, values, answers=owed.pk)]

    def after(
        self, last: Record, train: Situation | None, owed: Iterable[Expectation]
    ) -> list[Step]:
        """What is owed for a train, then what its last entry names, then what its state allows."""
        number = train.run.number if train else last.train
        named = (
            []
            if self._starts_elsewhere(train, last)
            else self._named_by(last, train.run if train else number)
        )
        likely = named or self._moving_on(train)
        if train and (train.awaits_report or train.has_failed):
            likely = [*self._doing("arrive")[:1], *likely]
        telling = self._telling[:1] if train and train.untold else []
        return self._for_train(number, [*likely, *telling], owed, self._partners_in(last))

    def after_cancelling(self, number: str, owed: Iterable[Expectation]) -> list[Step]:
        returns = [step.duty for step in self.returning(*self._held_by(number))]
        return self._for_train(number, returns, owed, [])

    def ways_out(self, train: Situation) -> list[Step]:
        """The true entries for a run that does not go as planned, as far as they could be true."""
        if self.post.kind == Post.FLAGMAN:
            return []
        run, on_its_way = train.run, (Claim.MOVING, Claim.GRANT)
        unused = {claim.kind for claim in train.claims if not claim.entered}
        may_be_out = any(claim.kind in on_its_way for claim in train.claims)
        possible = {
            "fail": may_be_out and not train.has_failed,
            "turn-back": may_be_out or train.has_failed,
            "withdraw-permit": Claim.MOVING in unused,
            "withdraw-grant": Claim.GRANT in unused or bool(run.granted_at and not train.claims),
            "cancel": not run.cancelled,
            "renumber": True,
        }
        duties = (d for event, fits in possible.items() if fits for d in self._doing(event)[:1])
        return [Step(duty, {"train": run.number}) for duty in dict.fromkeys(duties)]

    def about_item(self, item: OpenItem) -> list[Step]:
        steps = []
        for duty in self._repertoire.by_item.get(item.kind, ()):
            rules = [
                r for r in (*duty.does.closes, duty.does.concerns) if r and r.kind == item.kind
            ]
            if rule := next((rule for rule in rules if fits(item, rule, self.post, {})), None):
                same = {name: item.values.get(name) for name in (*rule.same, "train")}
                chosen = item.ref if rule == duty.does.chosen_item else ""
                steps.append(self._step(duty, same, chosen))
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

    def returning(self, *held: Custody) -> list[Step]:
        """As few entries as take all of these back."""
        returns = [duty for duty in self.duties.values() if duty.does.custody == "return"]
        assets: dict[Duty, list[str]] = {}
        for one in held:
            kind = one.asset.kind
            fitting = (d for d in returns if kind in (d.fields["asset"].kinds or [kind]))
            if duty := next(fitting, None):
                assets.setdefault(duty, []).append(one.asset_id)
        return [
            self._step(duty, {"asset": some})
            for duty, slugs in assets.items()
            for some in ([slugs] if duty.fields["asset"].many else slugs)
        ]

    @cached_property
    def _held(self) -> list[Custody]:
        return sorted(self._state.custody.values(), key=lambda one: one.pk)

    def _starts_elsewhere(self, train: Situation | None, last: Record) -> bool:
        """Another post is getting it ready, and has not spoken to this one."""
        involved = (last.post_id, *last.entry.partners)
        return bool(train and not train.run.is_on_line and self.post.slug not in involved)

    def _named_by(self, record: Record, train: Run | str = "") -> list[Duty]:
        """Those of the entry's next steps that fit its train as things stand."""
        duty = self.duties.get(record.duty) or record.written_as
        # A post that cannot grant a request is not asked to refuse it either.
        elsewhere = [rule for rule in duty.follow_ups if rule.owed not in self.duties]
        return self._known(
            step.duty
            for step in duty.next_steps
            if step.duty in self.duties
            and all(step.duty not in rule.or_else for rule in elsewhere)
            and (not step.when or holds(step.when, self._terms(train or record.train)))
        )

    def _terms(self, train: Run | str) -> dict[str, Any]:
        state = self._state
        post = feature_term(self.post, state.catalog.atlas)
        return {"known": KnownTrain(state, train), "line": KnownLine(state), "post": post}

    def _known(self, slugs: Iterable[str]) -> list[Duty]:
        return [self.duties[slug] for slug in slugs if slug in self.duties]

    def _for_train(
        self, number: str, duties: Iterable[Duty], owed: Iterable[Expectation], partners: list[str]
    ) -> list[Step]:
        its_own = [one for one in owed if self.now_called(one.about.get("train", "")) == number]
        steps = [
            replace(step, label=localized(one.label))
            for one in its_own
            for step in self.meeting(one)
            if step.duty not in self.rare
        ]
        for duty in duties:
            if all(step.duty != duty for step in steps):
                facts: dict[str, Any] = {"train": number}
                if duty.does.custody == "return":
                    facts["asset"] = [one.asset_id for one in self._held_by(number)]
                    if not facts["asset"]:
                        continue
                steps.append(self._step(duty, facts, "", partners))
        return steps[:MOST_FOR_ONE_TRAIN]

    def _held_by(self, number: str) -> list[Custody]:
        return [one for one in self._held if self.now_called(one.train) == number]

    def _moving_on(self, train: Situation | None) -> list[Duty]:
        # A claim that lapses by itself calls for no report.
        if not (train and train.claim and train.run.is_on_line) or train.claim.lapses_at < NEVER:
            return []
        is_out = train.run.status == Run.Status.MOVING or train.has_failed
        return self._doing("arrive" if is_out else "depart")

    def _doing(self, event: str) -> list[Duty]:
        return self._repertoire.by_event.get(event, [])

    @cached_property
    def _telling(self) -> list[Duty]:
        return list(filter(tells_by_choice, self._doing("told")))

    @staticmethod
    def _partners_in(record: Record | None) -> list[str]:
        """A form takes over only those that it offers."""
        return list(record.entry.partners) if record else []

    def _step(
        self, duty: Duty, facts: Mapping[str, Any], item: str = "", partners: Iterable[str] = ()
    ) -> Step:
        if number := facts.get("train"):
            facts = {**facts, "train": self.now_called(number)}
        values = {
            name: [fact] if duty.fields[name].many and not isinstance(fact, list) else fact
            for name, fact in facts.items()
            if name in duty.fields and fact is not None
        }
        chosen = item if duty.does.chosen_item else ""
        return Step(duty, as_typed(duty.fields, values, clock.now()), chosen, list(partners))


def tells_by_choice(duty: Duty) -> bool:
    """Its writer says which notices the crew was told."""
    return any(rule.event == "told" and rule.tells == "chosen" for rule in duty.does.train)
