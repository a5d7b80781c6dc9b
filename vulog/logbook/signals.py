"""How the layers above the logbook take part in an entry. All are sent under the line's lock."""

from typing import Any

from django.dispatch import Signal

# Sent with `draft` before a first version is appended. A receiver may answer with an `Annex`.
annex_wanted = Signal()

# Sent with `line` and `record` once the live state follows the record: when it is written, and
# again in a rebuild. Copies, corrections and voids are sent too, all in the order of writing.
record_applied = Signal()

# Sent with `line` as a rebuild begins. Receivers delete what `record_applied` made.
state_cleared = Signal()

# Sent with `record` when all is done for a first version, a correction or a void.
entry_written = Signal()

# Sent with `state` and `records`, which deliveries of orders wrote. A receiver answers with the
# keys of those that satisfy no guard any more.
lapsed_wanted = Signal()

# Sent with `state` and `number` as a train is granted or sent on. A receiver answers with a list
# of `Violation`.
warnings_wanted = Signal()

# Sent with `post`. A receiver answers with sentences for the handover, by group.
matters_wanted = Signal()


def answers_to(signal: Signal, **question: object) -> list[Any]:
    return [answer for _receiver, answer in signal.send(None, **question)]
