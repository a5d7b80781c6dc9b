"""A network's desks at once, on lines of six, against a server that has just been started."""

import asyncio
import random
import time
from collections import defaultdict
from collections.abc import Awaitable
from datetime import UTC, datetime
from math import ceil, inf
from pathlib import Path
from statistics import median, quantiles
from tempfile import TemporaryDirectory
from typing import Any

from scripts.benchmark.desks import inside, processor_seconds
from scripts.benchmark.open_desk import OpenDesk
from scripts.benchmark.railway import (
    ANNOUNCEMENT,
    STATIONS,
    Step,
    line_named,
    posts_of,
    run_of,
    traffic_on,
    write_rulebook,
)
from tests.support.served import Served, installation

DESKS_FOR_AN_ENTRY_A_SECOND = 50
OPENING_AT_ONCE = 8
IDLE_SECONDS = 10
# Of the lines, this one in so many has a message that is never answered.
UNANSWERED_EVERY = 10


def network_load(desks: int, duration: int) -> dict[str, Any]:
    lines = [line_named(n) for n in range(ceil(desks / len(STATIONS)))]
    with TemporaryDirectory() as folder:
        for line in lines:
            write_rulebook(Path(folder), line)
        settings = {"VULOG_RULEBOOK_DIRS": folder, "VULOG_SWEEP_SECONDS": "5"}
        with installation("postgresql", **settings) as served:
            roles = {post: "dispatcher" for line in lines for post in posts_of(line)}
            prepared = inside(served, "inside.prepare", roles=roles, records=0, lines=lines)
            served.start(*(f"--only={one}" for one in ("web", "worker", "slow-worker", "beat")))
            return asyncio.run(_Run(served, prepared["sessions"], lines).measure(duration))


class _Run:
    def __init__(self, served: Served, sessions: dict[str, str], lines: list[str]) -> None:
        port, self.web = int(served.env["VULOG_PORT"]), served.pid_of("web")
        self.desks = {post: OpenDesk(port, post, session) for post, session in sessions.items()}
        self.traffic = {line: traffic_on(line, 100_000) for line in lines}
        # A line's dispatchers write in the order in which things happen.
        self.turns: dict[str, asyncio.Lock] = defaultdict(asyncio.Lock)
        self.tasks: list[asyncio.Task[None]] = []
        self.errors: list[str] = []
        self.saves: list[float] = []
        self.sizes: list[float] = []
        # By post: a text that its screen should come to show, the figure it counts for, and since.
        self.awaited: dict[str, dict[str, tuple[str, float]]] = {post: {} for post in sessions}
        self.delays: dict[str, list[float]] = {"entry": [], "finding": []}

    async def measure(self, duration: int) -> dict[str, Any]:
        lines, dice = list(self.traffic), random.Random(0)
        idle = [await self._save(step) for n in range(5) for step in run_of(2 + 2 * n, lines[0])]
        opening = await self._open_desks()
        idle_cores = await self._cores_during(asyncio.sleep(IDLE_SECONDS))

        started = time.monotonic()
        for line in lines[::UNANSWERED_EVERY]:
            self._start(self._leave_unanswered(line, after=dice.uniform(0, duration / 4)))
        cores = await self._cores_during(self._write_at_random(duration, dice))
        # The last deadline is at most a minute away.
        while any(self.awaited.values()) and time.monotonic() < started + duration + 75:
            await asyncio.sleep(1)
        return {
            "errors": len(self.errors),
            "first_errors": self.errors[:3],
            "saves": len(self.saves),
            "never_seen": sum(map(len, self.awaited.values())),
            "opening": opening,
            "idle_cores": idle_cores,
            "cores": cores,
            "idle_median": median(idle),
            "save_median": median(self.saves),
            "save_p95": _p95(self.saves),
            "entry_seen_median": median(self.delays["entry"] or [inf]),
            "entry_seen_p95": _p95(self.delays["entry"]),
            "finding_seen_within": max(self.delays["finding"], default=inf),
            "updates": len(self.sizes),
            "update_bytes_p95": _p95(self.sizes),
        }

    async def _open_desks(self) -> float:
        """Each connects once, as after a restart. Gives the seconds until the last has."""
        waiting, started = list(self.desks.values()), time.monotonic()
        random.Random(0).shuffle(waiting)

        async def one_by_one() -> None:
            while waiting:
                await (desk := waiting.pop()).connect()
                self._start(self._watch(desk))

        await asyncio.gather(*(one_by_one() for _ in range(OPENING_AT_ONCE)))
        return time.monotonic() - started

    async def _cores_during(self, work: Awaitable[None]) -> float:
        used, started = processor_seconds(self.web), time.monotonic()
        await work
        return (processor_seconds(self.web) - used) / (time.monotonic() - started)

    async def _write_at_random(self, duration: int, dice: random.Random) -> None:
        rate, lines = len(self.desks) / DESKS_FOR_AN_ENTRY_A_SECOND, list(self.traffic)
        started = time.monotonic()
        for moment in sorted(dice.uniform(0, duration) for _ in range(round(rate * duration))):
            await asyncio.sleep(started + moment - time.monotonic())
            self._start(self._write_next(dice.choice(lines)))
        await asyncio.gather(*self.tasks[len(self.desks) :])

    def _start(self, work: Awaitable[None]) -> None:
        async def noting_errors() -> None:
            try:
                await work
            except (AssertionError, OSError, EOFError) as error:
                self.errors.append(repr(error))

        self.tasks.append(asyncio.create_task(noting_errors()))

    async def _watch(self, desk: OpenDesk) -> None:
        awaited = self.awaited[desk.name]
        async for update in desk.updates():
            self.sizes.append(len(update))
            for text in [text for text in awaited if text.encode() in update]:
                figure, since = awaited.pop(text)
                self.delays[figure].append(time.time() - since)

    async def _write_next(self, line: str) -> None:
        async with self.turns[line]:
            step = next(self.traffic[line])
            if step.partner and not step.is_answer:
                self.awaited[step.partner][f"Vonat {step.values['train']} "] = "entry", time.time()
            self.saves.append(await self._save(step))

    async def _leave_unanswered(self, line: str, after: float) -> None:
        await asyncio.sleep(after)
        writer, partner = posts_of(line)[:2]
        # Backdated, so that its five minutes end with the present one.
        minute = int(time.time()) // 60 * 60
        occurred = datetime.fromtimestamp(minute - 4 * 60, UTC).isoformat()
        self.awaited[partner]["missing-counter-entry"] = ("finding", minute + 60)
        step = Step(writer, ANNOUNCEMENT, {"train": "99"}, partner)
        self.saves.append(await self._save(step, occurred))

    async def _save(self, step: Step, occurred_at: str = "") -> float:
        return await self.desks[step.post].save(step, occurred_at)


def _p95(figures: list[float]) -> float:
    return quantiles(figures, n=20, method="inclusive")[-1] if figures[1:] else inf
