"""Where the trains truly are. Nothing in this folder may import vulog or read its rulebooks."""

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import count
from random import Random

START = 7 * 60  # Minutes after midnight, like all times here.
TICK = 3
BUSY_UNTIL = START + 120


def hour(minute):
    return f"{minute // 60:02}:{minute % 60:02}"


@dataclass(frozen=True)
class Message:
    """The first post says it, and the others write the counter-entry."""

    duty: str
    posts: tuple[str, ...]
    values: dict


def say(duty, *posts, **values):
    return Message(duty, posts, values)


@dataclass(frozen=True)
class Move:
    messages: list[Message]
    happen: Callable[[], object] = lambda: None
    bans: tuple[str, ...] = ()  # The rules that forbid it just now.
    weight: float = 4
    urgent: bool = False
    more_work: bool = False  # Not done once the day is winding down.


@dataclass(frozen=True)
class Tick:
    """A moment of the day: first the forbidden moves are tried, then the lawful ones are made."""

    minute: int
    forbidden: list[Move]
    lawful: list[Move]


@dataclass(eq=False)
class Train:
    number: str
    post: str  # The one that sends it.
    origin: str
    to: str
    stage: str = "planned"
    since: int = START
    granted: bool = False
    rescuer: str = ""
    told: list[str] = field(default_factory=list)

    def say(self, duty, *posts, **values):
        return say(duty, *(posts or [self.post]), train=self.number, **values)

    def tell_all(self, duty, **values):
        return self.say(duty, *dict.fromkeys([self.post, *self.told]), **values)


def broken(rules):
    return tuple(rule for rule, is_broken in rules.items() if is_broken)


class Railway:
    """A subclass offers the moves that its instruction clearly allows or clearly forbids."""

    line: str
    posts: tuple[str, ...]
    opening: tuple[Message, ...] = ()

    def __init__(self, seed):
        self.random, self.now, self.trains = Random(seed), START, []
        self._numbers = count(35210, 2)

    def moves(self):
        raise NotImplementedError

    def day(self):
        """It goes on until no train is left, and nothing is left to do."""
        ticks = []
        while self.now < BUSY_UNTIL or self.trains or self._lawful():
            self.now += TICK
            assert self.now < 20 * 60, "the simulation itself is stuck"
            forbidden, lawful = [move for move in self.moves() if move.bans], []
            while urgent := [move for move in self._lawful() if move.urgent]:
                lawful.append(self._make(urgent[0]))
            if not lawful and (open_to_us := self._lawful()):
                weights = [move.weight for move in open_to_us]
                if choice := self.random.choices([*open_to_us, None], [*weights, 1])[0]:
                    lawful.append(self._make(choice))
            ticks.append(Tick(self.now, forbidden, lawful))
        return ticks

    def _lawful(self):
        busy = self.now < BUSY_UNTIL
        return [move for move in self.moves() if not move.bans and (busy or not move.more_work)]

    def _make(self, move):
        move.happen()
        for train in self.trains:
            for message in move.messages:
                if message.values.get("train") == train.number:
                    train.told += message.posts
        self.trains = [train for train in self.trains if train.stage != "gone"]
        return move

    def number(self, *, odd=False):
        return str(next(self._numbers) + odd)

    def waited(self, train):
        return self.now - train.since

    def others(self, train, *stages):
        return [one for one in self.trains if one is not train and one.stage in stages]

    def becomes(self, train, stage, **facts):
        return lambda: vars(train).update(stage=stage, since=self.now, **facts)

    def sets(self, thing, **facts):
        return lambda: vars(thing).update(facts)

    def appears(self, train, messages=(), weight=2):
        train.since = self.now
        return Move(
            list(messages), lambda: self.trains.append(train), weight=weight, more_work=True
        )

    def mishap(self, messages, happen, bans=()):
        return Move(messages, happen, bans, weight=0.5, more_work=True)

    def cancellation(self, train):
        return self.mishap([train.tell_all("train-cancelled")], self.becomes(train, "gone"))

    def renumbering(self, train):
        new = self.number(odd=int(train.number) % 2)
        message = train.tell_all("train-renumbered", new_train=new)
        return Move([message], self.sets(train, number=new), weight=0.2, more_work=True)
