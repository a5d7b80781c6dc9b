from collections.abc import Callable
from typing import TypeVar
from weakref import WeakKeyDictionary

from vulog.logbook.state.line_state import LineState

Found = TypeVar("Found")


def once_for_the_line(read: Callable[[str], Found]) -> Callable[[LineState], Found]:
    """For a read that is the same at every desk of a line: those drawn together share it."""
    found: WeakKeyDictionary[LineState, Found] = WeakKeyDictionary()

    def shared(state: LineState) -> Found:
        if state not in found:
            found[state] = read(state.line)
        return found[state]

    return shared
