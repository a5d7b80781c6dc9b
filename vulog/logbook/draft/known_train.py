"""`known` in a rulebook's default: what the books say of the entry's train."""

from datetime import datetime, timedelta
from typing import Any

from django.conf import settings

from vulog import clock
from vulog.logbook.state.line_state import LineState

# Each fact, and the column that says when it was learnt.
_FACTS = {
    "status": "changed_at",
    "place": "moved_at",
    "destination": "moved_at",
    "secured": "moved_at",
    "rescue": "moved_at",
    "phone": "checked_in_at",
    "expected_departure": "announced_at",
}


class KnownTrain:
    """It looks the train up only if a formula asks."""

    def __init__(self, state: LineState, typed_number: object) -> None:
        self._state, self._number = state, str(typed_number or "").strip()

    def __getitem__(self, name: str) -> Any:
        learnt = _FACTS[name]
        train = self._state.train(self._number) if self._number.isprintable() else None
        if train is None:
            return None
        if not train.is_on_line:
            # The number runs again tomorrow, with another driver at another time.
            since = clock.now() - timedelta(hours=settings.TRAIN_MEMORY_HOURS)
            if name == "place" or (getattr(train, learnt) or since) <= since:
                return None
        value = getattr(train, name)
        return clock.stamp(value) if isinstance(value, datetime) else value or None
