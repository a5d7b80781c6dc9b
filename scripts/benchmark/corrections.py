"""Correcting an entry about a daily train, on its second day and after two years of it."""

from contextlib import ExitStack
from itertools import cycle

from scripts.benchmark.scale import Site
from scripts.benchmark.timing import side_by_side

DAYS_BEFORE = {"day_two": 1, "two_years": 730}


class _Corrector:
    def __init__(self, site: Site) -> None:
        self._desk, self._departures = site.desks["szajol"], cycle(["+20", "+15"])
        self._ref = self._desk.save("expected-departure", train=site.daily_train, departure="+15")

    def __call__(self) -> None:
        self._ref = self._desk.correct(self._ref, departure=next(self._departures))


def corrections_on(engine: str) -> dict[str, float]:
    with ExitStack() as stack:
        sites = {
            name: Site(stack, engine, daily_train_days=days) for name, days in DAYS_BEFORE.items()
        }
        for site in sites.values():
            stack.enter_context(site.running())
        return side_by_side({name: _Corrector(site) for name, site in sites.items()}, rounds=100)
