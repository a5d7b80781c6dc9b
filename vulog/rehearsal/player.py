"""Plays a script through the real actions and the real sweep, under a simulated clock."""

import uuid
from dataclasses import dataclass, field
from datetime import timedelta
from typing import Any

from orders.actions.rehearse import rehearse_order
from vulog import clock
from vulog.ledger.entry import NO_ENTRY
from vulog.ledger.models import Record
from vulog.logbook.amendments import correct_entry, void_entry
from vulog.logbook.commit.signatures import signers_of
from vulog.logbook.entries import preview_entry, record_entry
from vulog.logbook.guards.running import Stopped
from vulog.logbook.handover import hand_over, open_matters
from vulog.logbook.submission import Options
from vulog.network.models import Person, Post
from vulog.network.selectors import post_named
from vulog.network.signing import Signature
from vulog.refusals import Refusal, Stale
from vulog.rehearsal.cast import Cast
from vulog.rehearsal.script import Script, Step
from vulog.rulebook.catalog import catalog_of
from vulog.rulebook.models import Duty
from vulog.watch.models import Expectation
from vulog.watch.selectors import owed_by
from vulog.watch.sweep import sweep


@dataclass
class Performance:
    """By step number, from 1: what each step wrote, or why it was stopped."""

    written: dict[int, Record] = field(default_factory=dict)
    stopped: dict[int, Refusal] = field(default_factory=dict)

    def guards_at(self, number: int) -> list[str]:
        """The guards that stopped the step, or that it breached or was warned by."""
        if isinstance(refusal := self.stopped.get(number), Stopped):
            return sorted({violation.guard for violation in refusal.violations})
        entry = self.written[number].entry if number in self.written else NO_ENTRY
        return sorted({one.guard for one in (*entry.breaches, *entry.warnings)})


def play(script: Script, *, moved_by: timedelta = timedelta(0)) -> Performance:
    """Writes to the current database. Raises `BrokenFile` for a step that names nothing real."""
    player = _Player(script)
    for number, (step, moment) in enumerate(zip(script.steps, script.times, strict=True), 1):
        with clock.simulated(moment + moved_by):
            sweep()
            try:
                player.performance.written[number] = player.act(number, step)
            except Refusal as refusal:
                player.performance.stopped[number] = refusal
    with clock.simulated(script.until + moved_by):
        sweep()
    return player.performance


class _Player:
    def __init__(self, script: Script) -> None:
        self.script, self.cast, self.performance = script, Cast(), Performance()

    def act(self, number: int, step: Step) -> Record:
        post = post_named(step.post)
        if post is None:
            raise self.script.broken(["steps", number - 1, "post"], f"unknown post '{step.post}'")
        key = uuid.uuid4().hex
        if step.do == "order":
            return rehearse_order(
                issuer=self.cast.dispatcher(post), post=post, values=step.values, key=key
            )
        if step.do in ("correct", "void"):
            return self._amend(number, step, post, key)
        duty = self._duty(number, step, post)
        if duty.written_by == "handover":
            return self._hand_over(step, post, key)
        inspects = duty.written_by == "inspector"
        entry: dict[str, Any] = {
            "author": self.cast.inspector(post) if inspects else self.cast.dispatcher(post),
            "post": post,
            "duty": duty.slug,
            "examples": True,
            **self._options(number, step),
        }
        return record_entry(**entry, values=_values(step, duty, entry), key=key).record

    def _duty(self, number: int, step: Step, post: Post) -> Duty:
        duty = catalog_of(post.line).duties_at(post).get(step.do)
        if duty is None:
            cause = f"post '{post.slug}' has no duty '{step.do}'"
            raise self.script.broken(["steps", number - 1, "do"], cause)
        if stray := next((name for name in step.values if name not in duty.fields), None):
            cause = f"no such field; '{duty.slug}' has: {', '.join(duty.fields)}"
            raise self.script.broken(["steps", number - 1, stray], cause)
        return duty

    def _options(self, number: int, step: Step) -> Options:
        return {
            "partners": step.partners,
            "override": step.override,
            "occurred_at": step.occurred_at,
            "item": self._earlier(number, "item", step.item).origin_ref if step.item else "",
            "tells": None if step.tells is None else self._notices(number, step.tells),
        }

    def _notices(self, number: int, steps: list[int]) -> list[str]:
        openers = [self._earlier(number, "tells", earlier) for earlier in steps]
        return [f"{one.kind}:{r.origin_ref}" for r in openers for one in r.entry.effects.opens]

    def _earlier(self, number: int, key: str, earlier: int | None) -> Record:
        if earlier in self.performance.stopped:
            raise Stale(f"step {earlier} wrote nothing")
        if earlier is None or earlier not in self.performance.written:
            raise self.script.broken(["steps", number - 1, key], "give an earlier step's number")
        return self.performance.written[earlier]

    def _amend(self, number: int, step: Step, post: Post, key: str) -> Record:
        record = self._earlier(number, "step", step.step).latest()
        signers = signers_of(record)
        accounts = Person.objects.filter(username__in=[one.username for one in signers.accounts])
        amendment: dict[str, Any] = {
            "author": self.cast.dispatcher(post),
            "record": record,
            # As at a handover, whoever has to sign is taken to be at hand.
            "signatures": [Signature(person) for person in accounts],
            "countersigned_by": signers.countersigner,
            "reason": step.reason or "elírás",
            "key": key,
        }
        if step.do == "void":
            return void_entry(**amendment).record
        return correct_entry(**amendment, values=step.values, **self._options(number, step)).record

    def _hand_over(self, step: Step, post: Post, key: str) -> Record:
        reason = step.values.get("relief_reason", "")
        return hand_over(
            post=post,
            outgoing=None if reason else Signature(self.cast.dispatcher(post)),
            incoming=Signature(self.cast.relief(post)),
            seen=open_matters(post).digest,
            values=step.values,
            relief_reason=reason,
            key=key,
            examples=True,
        ).record


def _values(step: Step, duty: Duty, entry: dict[str, Any]) -> dict[str, Any]:
    """What a counter-entry leaves out repeats the partner's entry, as a confirmation does."""
    inbox = owed_by(entry["post"]).filter(kind=Expectation.Kind.COUNTER_ENTRY, duty=duty.slug)
    for waiting in reversed(inbox.select_related(None)):
        said = waiting.cause.values if waiting.cause else {}
        values = {name: value for name, value in said.items() if name in duty.fields} | step.values
        partnering = preview_entry(**entry, values=values).draft.partnering
        if partnering and waiting in partnering.answers:
            # What the partner left blank is not to be filled from the example either.
            entry["examples"] = any(
                one.required and name not in values for name, one in duty.fields.items()
            )
            return values
    return step.values
