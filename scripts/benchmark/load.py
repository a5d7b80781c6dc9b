"""A network's desks at once: two-post lines, each desk polling as the browser's script does."""

import random
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime
from functools import partial
from http.client import HTTPException
from math import inf
from pathlib import Path
from statistics import median, quantiles
from tempfile import TemporaryDirectory
from threading import Event
from typing import Any

import yaml

from scripts.benchmark.desks import Desk, inside
from scripts.benchmark.timing import seconds
from tests.support.served import installation

POLL_SECONDS = 2
BUSY_SECONDS = 0.5
DESKS_FOR_AN_ENTRY_A_SECOND = 30
# It shares no factor with the number of lines, so no line is silent twice.
UNANSWERED_EVERY = 19
DUTY = "expected-departure"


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
            return _Run(served.env["VULOG_PORT"], sessions, pairs).measure(duration)


class _Run:
    def __init__(self, port: str, sessions: dict[str, str], pairs: list[tuple[str, str]]) -> None:
        self.port, self.sessions, self.pairs = port, sessions, pairs
        self.over = Event()
        self.errors: list[str] = []
        self.saves: list[float] = []
        # By post: a text that its screen should come to show, the figure it counts for, and since.
        self.awaited: dict[str, dict[str, tuple[str, float]]] = {post: {} for post in sessions}
        self.delays: dict[str, list[float]] = {"entry": [], "finding": []}

    def desk(self, post: str) -> Desk:
        return Desk(self.port, post, self.sessions[post])

    def measure(self, duration: int) -> dict[str, Any]:
        rate = len(self.sessions) / DESKS_FOR_AN_ENTRY_A_SECOND
        # A server that has been up for a while has drawn every desk in each of its processes.
        with ThreadPoolExecutor(2) as opening:
            opened = {desk.name: desk for desk in opening.map(self._open, list(self.sessions) * 4)}
        one, other = map(self.desk, self.pairs[0])
        idle = [seconds(partial(self._save, d, n)) for n in range(1, 51) for d in (one, other)]
        with ThreadPoolExecutor(len(self.sessions)) as watchers, ThreadPoolExecutor(40) as writers:
            for desk in opened.values():
                watchers.submit(self._noting_errors, self._watch, desk)
            time.sleep(4 * POLL_SECONDS)
            started, turns = time.monotonic(), random.Random(0).sample(self.pairs, len(self.pairs))
            for n in range(int(duration * rate / 2)):
                time.sleep(max(0, started + 2 * n / rate - time.monotonic()))
                writers.submit(self._noting_errors, self._exchange, turns[n % len(turns)], n)
            # The last deadline is at most a minute away.
            while any(self.awaited.values()) and time.monotonic() < started + duration + 90:
                time.sleep(1)
            self.over.set()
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

    def _noting_errors(self, work: Any, *arguments: Any) -> None:
        try:
            work(*arguments)
        except (AssertionError, OSError, HTTPException) as error:
            self.errors.append(repr(error))

    def _open(self, post: str) -> Desk:
        desk = self.desk(post)
        desk.poll()
        return desk

    def _watch(self, desk: Desk) -> None:
        post = desk.name
        time.sleep(random.Random(post).random() * POLL_SECONDS)
        while not self.over.is_set():
            shown = desk.poll()
            if shown is None:
                self.over.wait(BUSY_SECONDS)
                continue
            for text, (figure, since) in list(self.awaited[post].items()):
                if text in shown:
                    del self.awaited[post][text]
                    self.delays[figure].append(time.time() - since)
            self.over.wait(POLL_SECONDS)

    def _exchange(self, pair: tuple[str, str], n: int) -> None:
        """One post writes and, three seconds later, its partner; now and then it stays silent."""
        train, silent = 100_000 + n, n % UNANSWERED_EVERY == 0
        self.awaited[pair[1]][str(train)] = ("entry", time.time())
        if silent:
            # Backdated, so that its five minutes end with the present one.
            minute = int(time.time()) // 60 * 60
            occurred = datetime.fromtimestamp(minute - 4 * 60, UTC).isoformat()
            self.awaited[pair[1]]["missing-counter-entry"] = ("finding", minute + 60)
            self.saves.append(seconds(lambda: self._save(self.desk(pair[0]), train, occurred)))
            self.saves.append(
                seconds(lambda: self.desk(pair[0]).save("note", text="Nem válaszol."))
            )
            return
        for post, pause in zip(pair, (3, 0), strict=True):
            self.saves.append(seconds(partial(self._save, self.desk(post), train)))
            time.sleep(pause)

    def _save(self, desk: Desk, train: int, occurred_at: str = "") -> None:
        desk.save(DUTY, occurred_at, train=str(train))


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
