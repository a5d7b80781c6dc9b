"""Single requests and whole-book jobs, on small and on large books side by side."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from datetime import UTC, datetime, timedelta
from functools import partial
from itertools import count
from statistics import median
from typing import Any

from scripts.benchmark.desks import Desk, bare_view, inside, sweeper
from scripts.benchmark.timing import side_by_side
from tests.support.served import Served, installation

SMALL = 20_000
POSTS = ["szajol", "tiszatenyo", "mezotur", "kal-kapolna"]
PAST_DAY = (datetime.now(UTC) - timedelta(days=10)).date()
ROLES = dict.fromkeys(POSTS, "dispatcher") | {"ellenor": "inspector"}


class Site:
    """An installation with that many records, and its dispatchers on duty."""

    def __init__(
        self, stack: ExitStack, engine: str, records: int = 0, daily_train_days: int = 0
    ) -> None:
        self.served: Served = stack.enter_context(installation(engine, VULOG_SWEEP_SECONDS="5"))
        filling = {"records": records, "daily_train_days": daily_train_days}
        prepared = inside(self.served, "inside.prepare", roles=ROLES, **filling)
        self.word, self.size = prepared["rare_word"], prepared["size"]
        self.daily_train = prepared["daily_train"]
        self._bare_session, port = prepared["bare_session"], self.served.env["VULOG_PORT"]
        self.desks = {name: Desk(port, name, key) for name, key in prepared["sessions"].items()}
        self._trains = count(20_000)

    @contextmanager
    def running(self) -> Iterator[None]:
        self.served.start()
        try:
            with bare_view(self.served) as port:
                self._bare = Desk(port, "", self._bare_session)
                yield
        finally:
            self.served.stop()

    def bare(self) -> None:
        self._bare.request("/bare/", {"text": "A 7210 sz. vonat kb. 14 óra 25 perckor indul."})

    def save(self) -> None:
        """An entry that opens an expectation at Tiszatenyő."""
        train = str(next(self._trains))
        self.desks["szajol"].save("expected-departure", train=train, departure="+15")

    def page(self) -> None:
        self.desks["szajol"].request("/posts/szajol/")

    def poll(self) -> None:
        self.desks["szajol"].poll()

    def updates(self, rounds: int) -> dict[str, float]:
        """Szajol announces a train and Tiszatenyő answers, so the desk is drawn anew each time."""
        desk, sizes = self.desks["szajol"], []

        def announce() -> None:
            self._train = str(next(self._trains))
            desk.save("expected-departure", train=self._train, departure="+15")

        def answer() -> None:
            self.desks["tiszatenyo"].save("expected-departure", train=self._train, departure="+15")

        works: dict[str, Callable[[], object]] = {
            "announce": announce,
            "update": lambda: sizes.append(desk.poll()),
            "answer": answer,
            "page_after_entry": self.page,
            "page": self.page,
            "catch_up": desk.poll,
            "bare": self.bare,
        }
        return side_by_side(works, rounds=rounds, warm_up=2) | {"bytes": median(sizes)}

    def register(self) -> None:
        self.desks["szajol"].request(f"/posts/szajol/trains/?day={PAST_DAY}")

    def handover(self) -> None:
        self.desks["szajol"].request("/posts/szajol/handover/")

    def past_minute(self) -> None:
        self.desks["ellenor"].request(f"/audit/moment/?line=szajol-mezotur&at={PAST_DAY}+12:00")

    def compliance(self) -> None:
        self.desks["ellenor"].request("/audit/report/")

    def common_word(self) -> None:
        self.desks["ellenor"].request("/audit/?q=vonat")

    def search(self) -> None:
        _status, page = self.desks["ellenor"].request(f"/audit/?q={self.word}")
        assert "Vagyonőri jelszó" in page


READINGS = [Site.register, Site.handover, Site.past_minute, Site.compliance, Site.common_word]


def quick() -> dict[str, Any]:
    with ExitStack() as stack:
        site = Site(stack, "embedded", 0)
        stack.enter_context(site.running())
        times = side_by_side({"save": site.save, "bare": site.bare}, rounds=300)
    figures = {f"{name}_ms": round(time * 1000, 2) for name, time in times.items()}
    return figures | {"save_ratio": round(times["save"] / times["bare"], 2)}


def sites_on(stack: ExitStack, engines: Sequence[str], large: int) -> dict[str, dict[str, Site]]:
    """Filling takes most of the run, so the engines do it at the same time."""

    def fill(engine: str) -> dict[str, Site]:
        return {"small": Site(stack, engine, SMALL), "large": Site(stack, engine, large)}

    with ThreadPoolExecutor() as threads:
        return dict(zip(engines, threads.map(fill, engines), strict=True))


def small_and_large(sites: dict[str, Site]) -> dict[str, Any]:
    figures: dict[str, Any] = {name: site.size for name, site in sites.items()}
    with sites["small"].running(), sites["large"].running():
        # Reading comes first, while both desks show the same day.
        figures["page"] = _timed([Site.page], sites, rounds=100)
        figures["poll"] = _timed([Site.poll], sites, rounds=100)
        figures["search"] = _timed([Site.search, Site.bare], sites, rounds=100)
        figures["readings"] = _timed(READINGS, sites, rounds=20, warm_up=3)
        # Few rounds, so that no more trains are about than on a busy line.
        figures["updates"] = sites["small"].updates(rounds=10)
        figures["save"] = _timed([Site.save, Site.bare], sites, rounds=300)
    with sweeper(sites["small"].served) as small, sweeper(sites["large"].served) as large:
        sweeps = [{"small": small(), "large": large()} for _ in range(500)]
    figures["sweep"] = {f"sweep_{name}": median(one[name] for one in sweeps) for name in sites}
    figures["scan"] = inside(sites["large"].served, "inside.scan", word=sites["large"].word)
    figures["verifications"] = inside(sites["large"].served, "inside.verifications")
    figures["order"] = inside(sites["small"].served, "inside.order")
    for name, site in sites.items():
        path = str(site.served.folder / "bundle")
        for job in ("csv_dump", "export", "verification"):
            figures[f"{job}_{name}"] = inside(site.served, f"inside.{job}", path=path)
    return figures


def _timed(
    works: Sequence[Callable[[Site], None]], sites: dict[str, Site], rounds: int, warm_up: int = 20
) -> dict[str, float]:
    turns = {
        f"{work.__name__}_{name}": partial(work, site)
        for work in works
        for name, site in sites.items()
    }
    return side_by_side(turns, rounds=rounds, warm_up=warm_up)
