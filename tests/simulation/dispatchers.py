"""Writes a simulated day into the books as people would, and checks what vulog makes of it."""

from contextlib import contextmanager
from datetime import datetime, timedelta
from random import Random

from django.db import transaction

from tests.simulation.railways.railway import START, TICK, Tick, hour
from tests.simulation.savepoints import rolled_back
from tests.support.shifts import correct, void, write
from vulog import clock
from vulog.logbook.commit.signatures import signers_of
from vulog.logbook.guards.running import Stopped
from vulog.refusals import Refusal
from vulog.watch.models import Finding
from vulog.watch.sweep import sweep

MIDNIGHT = datetime(2026, 6, 2, tzinfo=clock.LOCAL)
WRONG_NUMBER = 40000  # Added to a train's, which keeps it odd or even.


class Unnoticed(AssertionError):
    """A forbidden move passed with neither a stop nor a finding."""


class Dispatchers:
    def __init__(self, railway, seed):
        self.railway, self.random = railway, Random(seed)
        self.tried = set()
        self.put_off = []  # (minute, post, message), to be written a tick late.
        self.minute = START

    def begin(self):
        with self.at(START):
            for post in self.railway.posts:
                write(post, "shift-begin")
            for message in self.railway.opening:
                self._log(message.posts[0], message)

    def work(self, tick):
        attempts = [move for move in tick.forbidden if self._worth_trying(move)]
        backdated = [move for move in attempts if self.random.random() < 0.25]
        with self.at(tick.minute):
            put_off, self.put_off = self.put_off, []
            for move in attempts:
                self.attempt(move, override=self.random.choice(["", "", "üzemi érdek"]))
            for move in tick.lawful:
                for message in move.messages:
                    self._pass_on(message, may_wait=message is move.messages[-1])
            for minute, post, message in put_off:
                self._log(post, message, occurred_at=hour(minute))
        # By now the move may be lawful, but it was not when it happened.
        for move in backdated:
            with self.at(tick.minute + 1):
                self.attempt(move, occurred_at=hour(tick.minute - 1))

    def end(self):
        self.work(Tick(self.minute + TICK, [], []))
        with self.at(self.minute):
            for post in self.railway.posts:
                write(post, "shift-end")

    @contextmanager
    def at(self, minute):
        self.minute = minute
        with clock.simulated(MIDNIGHT + timedelta(minutes=minute)):
            sweep()
            self._expect_no_finding()
            yield
            self._expect_no_finding()

    def _expect_no_finding(self):
        found = [finding.text for finding in Finding.objects.filter(closed_at=None)]
        assert not found, f"{hour(self.minute)}: a lawful day has findings: {found}"

    def _worth_trying(self, move):
        """A move that breaks one rule alone shows that this very rule is kept."""
        is_new = len(move.bans) == 1 and move.bans not in self.tried
        self.tried.add(move.bans)
        return is_new or self.random.random() < (0.1 if len(move.bans) == 1 else 0.02)

    def attempt(self, move, **manner):
        with rolled_back():
            try:
                for message in move.messages:
                    for post in message.posts:
                        _write(post, message, **manner)
            except Stopped:
                return
            if not Finding.objects.filter(kind="rule-breach", closed_at=None).exists():
                raise Unnoticed(f"{hour(self.minute)}: {move.bans} {manner}: {move.messages}")

    def _pass_on(self, message, *, may_wait):
        for post in message.posts:
            habit = self.random.random()
            if habit < 0.25 and may_wait and post != message.posts[0]:
                self.put_off.append((self.minute, post, message))
            elif habit < 0.04:
                slip = self._log(post, message)
                void(slip, **_signed(slip))
                self._log(post, message)
            elif habit < 0.08 and "train" in message.values:
                self._log_under_a_wrong_number(post, message)
            else:
                self._log(post, message)

    def _log_under_a_wrong_number(self, post, message):
        number = message.values["train"]
        try:
            with transaction.atomic():
                slip = _write(post, message, train=str(int(number) + WRONG_NUMBER))
                # Only an inspector closes a breach, so such a slip is no part of a lawful day.
                transaction.set_rollback(bool(slip.entry.breaches))
        except Refusal:
            slip = None
        if slip is None or slip.entry.breaches:
            self._log(post, message)
        else:
            fix = _values(post, message) | _signed(slip)
            self._lawfully(post, message, lambda: correct(slip, **fix))

    def _log(self, post, message, **manner):
        return self._lawfully(post, message, lambda: _write(post, message, **manner))

    def _lawfully(self, post, message, action):
        try:
            record = action()
        except Refusal as refusal:
            cause = f"{hour(self.minute)}: {post} may not log {message}: {vars(refusal)}"
            raise AssertionError(cause) from refusal
        # Shown with a failure, as the story of the day.
        print(hour(self.minute), post, record.kind, message.duty, message.values)
        assert not record.entry.breaches, f"a lawful entry is a breach: {record.entry.breaches}"
        return record


def _write(post, message, **changes):
    return write(post, message.duty, **_values(post, message) | changes)


def _values(post, message):
    if post != message.posts[0] and "partners" in message.values:
        return message.values | {"partners": [message.posts[0]]}
    return message.values


def _signed(record):
    return {"countersigned_by": signers_of(record).countersigner}
