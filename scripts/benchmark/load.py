"""A network's desks at once, on lines of two posts."""

import asyncio
import random
import time
from collections.abc import Awaitable
from datetime import UTC, datetime
from math import inf
from pathlib import Path
from statistics import median, quantiles
from tempfile import TemporaryDirectory
from typing import Any

import yaml

from scripts.benchmark.desks import inside
from scripts.benchmark.open_desk import POLL_SECONDS, OpenDesk
from tests.support.served import installation

DESKS_FOR_AN_ENTRY_A_SECOND = 30
# It shares no factor with the number of lines, so no line is silent twice.
UNANSWERED_EVERY = 19
# Halfway between two first entries, so that ten a second come at even intervals.
ANSWERED_AFTER_SECONDS = 3.1
TIMES_OPENED = 5
DUTY = "expected-departure"
Pair = tuple[str, str]


def network_load(desks: int, duration: int) -> dict[str, Any]:
    pairs = [(f"also-{n}", f"felso-{n}") for n in range(desks // 2)]
    with TemporaryDirectory() as folder:
        for pair in pairs:
            _write_line(Path(folder), pair)
        settings = {"VULOG_RULEBOOK_DIRS": folder, "VULOG_SWEEP_SECONDS": "5"}
        with installation("postgresql", **settings) as served:
            roles = {post: "dispatcher" for pair in pairs for post in pair}
            sessions = inside(served, "inside.prepare", roles=roles, records=0)["sessions"]
            inside(served, "inside.fill_desks")
            served.start()
            run = _Run(int(served.env["VULOG_PORT"]), sessions, pairs)
            return asyncio.run(run.measure(duration))


class _Run:
    def __init__(self, port: int, sessions: dict[str, str], pairs: list[Pair]) -> None:
        self.desks = {post: OpenDesk(port, post, session) for post, session in sessions.items()}
        self.pairs = pairs
        self.tasks: list[asyncio.Task[None]] = []
        self.errors: list[str] = []
        self.saves: list[float] = []
        # By post: a text that its screen should come to show, the figure it counts for, and since.
        self.awaited: dict[str, dict[str, tuple[str, float]]] = {post: {} for post in sessions}
        self.delays: dict[str, list[float]] = {"entry": [], "finding": []}

    async def measure(self, duration: int) -> dict[str, Any]:
        one, other = (self.desks[post] for post in self.pairs[0])
        idle = [await d.save(DUTY, train=str(n)) for n in range(1, 51) for d in (one, other)]
        await self._open_desks()

        rate = len(self.desks) / DESKS_FOR_AN_ENTRY_A_SECOND
        started, turns = time.monotonic(), random.Random(0).sample(self.pairs, len(self.pairs))
        for n in range(int(duration * rate / 2)):
            await asyncio.sleep(started + 2 * n / rate - time.monotonic())
            self._start(self._exchange(turns[n % len(turns)], n))
        await asyncio.gather(*self.tasks[len(self.desks) :])
        # The last deadline is at most a minute away.
        while any(self.awaited.values()) and time.monotonic() < started + duration + 90:
            await asyncio.sleep(1)
        return {
            "errors": len(self.errors),
            "first_errors": self.errors[:3],
            "saves": len(self.saves),
            "never_seen": sum(map(len, self.awaited.values())),
            "idle_median": median(idle),
            "save_median": median(self.saves),
            "entry_seen_median": median(self.delays["entry"] or [inf]),
            "save_p95": quantiles(self.saves, n=20)[-1],
            **{
                f"{name}_seen_within": max(delays, default=inf)
                for name, delays in self.delays.items()
            },
        }

    async def _open_desks(self) -> None:
        """A server that has been up for a while has drawn every desk in each of its processes."""
        for desk in self.desks.values():
            for _connection in range(TIMES_OPENED):
                desk.hang_up()
                await desk.poll(whole=True)
            self._start(self._watch(desk))
        await asyncio.sleep(5 * POLL_SECONDS)

    def _start(self, work: Awaitable[None]) -> None:
        async def noting_errors() -> None:
            try:
                await work
            except (AssertionError, OSError, EOFError) as error:
                self.errors.append(repr(error))

        self.tasks.append(asyncio.create_task(noting_errors()))

    async def _watch(self, desk: OpenDesk) -> None:
        awaited = self.awaited[desk.name]

        def shown(screen: str) -> None:
            for text in [text for text in awaited if text in screen]:
                figure, since = awaited.pop(text)
                self.delays[figure].append(time.time() - since)

        await asyncio.sleep(random.Random(desk.name).random() * POLL_SECONDS)
        await desk.watch(shown)

    async def _exchange(self, pair: Pair, n: int) -> None:
        """One post writes, and then its partner; now and then the partner stays silent."""
        (writer, partner), train = (self.desks[post] for post in pair), str(100_000 + n)
        self.awaited[partner.name][f"Vonat {train} "] = ("entry", time.time())
        if n % UNANSWERED_EVERY == 0:
            # Backdated, so that its five minutes end with the present one.
            minute = int(time.time()) // 60 * 60
            occurred = datetime.fromtimestamp(minute - 4 * 60, UTC).isoformat()
            self.awaited[partner.name]["missing-counter-entry"] = ("finding", minute + 60)
            self.saves.append(await writer.save(DUTY, occurred, train=train))
            self.saves.append(await writer.save("note", text="Nem válaszol."))
        else:
            self.saves.append(await writer.save(DUTY, train=train))
            await asyncio.sleep(ANSWERED_AFTER_SECONDS)
            self.saves.append(await partner.save(DUTY, train=train))


def _write_line(root: Path, posts: tuple[str, str]) -> None:
    line = f"line-of-{posts[0]}"
    endings = ("name", "name_to", "name_from", "name_at")
    files = {
        "rulebook.yaml": {"title": "Vonal | Line", "line": line, "posts": list(posts)},
        "network.yaml": {
            "line": line,
            "name": line,
            "places": {post: dict.fromkeys(endings, post) | {"kind": "station"} for post in posts},
            "posts": {post: {"name": post, "place": post} for post in posts},
        },
        "duties/trains.yaml": {
            DUTY: {
                "title": "Indulás | Departure",
                "section": "1",
                "fields": {"train": None},
                "sentence": "Vonat {{ train }} indul.",
                "counter": [{"posts": [posts[0]], "partners": [posts[1]]}],
                "effects": {"train": [{"event": "announce"}]},
            }
        },
    }
    for name, content in files.items():
        (root / line / name).parent.mkdir(parents=True, exist_ok=True)
        (root / line / name).write_text(yaml.safe_dump(content))
