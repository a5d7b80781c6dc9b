"""Draws a piece of the desk from plain values, or finds it drawn from the same values.

A template sees nothing but those values, and they cannot change. So a piece that is found is
what drawing it would give, and nothing ever has to be marked as stale.
"""

from collections.abc import Hashable, Iterable
from datetime import date
from weakref import WeakValueDictionary

from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from vulog import clock
from vulog.ledger.models import Record
from vulog.rulebook.models import Duty

# Other models are equal by their keys while their columns change.
_UNCHANGING = (str, int, float, date, type(None), Record, Duty)


class Piece(SafeString):
    """Unlike its base, it can be referred to weakly."""


# A line's pieces, each for as long as a pen that drew or found it is kept.
Pieces = WeakValueDictionary[Hashable, Piece]


class Pen:
    """For one drawing."""

    def __init__(self, pieces: Pieces) -> None:
        self._pieces = pieces
        self._used: list[Piece] = []
        # A time is shown with its day unless that is today.
        self._occasion = f"{get_language()} {clock.local(clock.now()).date()}"

    def draw(self, template: str, /, **values: Hashable) -> SafeString:
        key = (self._occasion, template, *values, *values.values())
        if (piece := self._pieces.get(key)) is None:
            _refuse_what_may_change(values.values())
            piece = self._pieces[key] = Piece(render_to_string(f"desk/{template}.html", values))
        self._used.append(piece)
        return piece


def joined(pieces: Iterable[SafeString]) -> SafeString:
    return SafeString("".join(pieces))


def _refuse_what_may_change(values: Iterable[object]) -> None:
    for value in values:
        if isinstance(value, tuple):
            _refuse_what_may_change(value)
        elif not isinstance(value, _UNCHANGING):
            raise TypeError(f"A {type(value).__name__} may change: give the template its values.")
