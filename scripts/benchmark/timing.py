import time
from collections.abc import Callable, Mapping
from statistics import median


def seconds(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def side_by_side(
    works: Mapping[str, Callable[[], object]], *, rounds: int, warm_up: int = 20
) -> dict[str, float]:
    """Medians. The works take turns, so that a busy moment slows them all alike."""
    times = [{name: seconds(work) for name, work in works.items()} for _ in range(warm_up + rounds)]
    return {name: median(one[name] for one in times[warm_up:]) for name in works}
