"""An invented line of six stations, and what its dispatchers write as trains run along it."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, pairwise
from pathlib import Path
from typing import Any

import yaml

STATIONS = "abcdef"
ANNOUNCEMENT = "expected-departure"
ENTRIES_A_TRAIN = 4 * (len(STATIONS) - 1)


@dataclass(frozen=True)
class Step:
    post: str
    duty: str
    values: dict[str, str]
    partner: str = ""
    is_answer: bool = False


def line_named(number: int) -> str:
    return f"vonal{number:04}"


def posts_of(line: str) -> list[str]:
    return [f"{line}{station}" for station in STATIONS]


def run_of(train: int, line: str) -> Iterator[Step]:
    about = {"train": str(train)}
    for here, ahead in pairwise(posts_of(line)):
        yield Step(here, ANNOUNCEMENT, about, ahead)
        yield Step(ahead, ANNOUNCEMENT, about, here, is_answer=True)
        yield Step(here, "departure", about | {"to": ahead})
        yield Step(ahead, "arrival", about)


def traffic_on(line: str, first_train: int) -> Iterator[Step]:
    """Without end. Two trains are under way at a time, half of the line apart."""

    def trains(first: int) -> Iterator[Step]:
        return (step for train in count(first, 4) for step in run_of(train, line))

    leading, following = trains(first_train), trains(first_train + 2)
    for n, step in enumerate(leading):
        yield step
        if n >= ENTRIES_A_TRAIN // 2:
            yield next(following)


def write_rulebook(root: Path, line: str) -> None:
    posts, endings = posts_of(line), ("name", "name_to", "name_from", "name_at")
    sections = {
        f"{a}-{b}": {"name": f"{a}–{b}", "kind": "control", "places": [a, b]}
        for a, b in pairwise(posts)
    }
    here = {"default": "=post.place"}
    files: dict[str, Any] = {
        "rulebook.yaml": {"title": "Vonal | Line", "line": line, "posts": posts},
        "network.yaml": {
            "line": line,
            "name": line,
            "places": {post: dict.fromkeys(endings, post) | {"kind": "station"} for post in posts},
            "sections": sections,
            "posts": {post: {"name": post, "place": post} for post in posts},
        },
        "duties/trains.yaml": {
            ANNOUNCEMENT: {
                "title": "Várható indulás | Expected departure",
                "section": "1",
                "fields": {"train": None},
                "sentence": "Vonat {{ train }} indul.",
                "counter": [{"choose": "one"}],
                "effects": {"train": [{"event": "announce"}]},
                "next": ["departure"],
            },
            "departure": {
                "title": "Indulás | Departure",
                "section": "2",
                "fields": {"train": None, "from": here, "to": None},
                "sentence": "A(z) {{ train }} sz. vonat elindult: {{ from }}, {{ to }}.",
                "effects": {"train": [{"event": "depart"}]},
                "next": ["arrival"],
            },
            "arrival": {
                "title": "Érkezés | Arrival",
                "section": "3",
                "fields": {"train": None, "place": here},
                "sentence": "A(z) {{ train }} sz. vonat megérkezett: {{ place }}.",
                "effects": {"train": [{"event": "arrive"}]},
                "next": [ANNOUNCEMENT],
            },
        },
    }
    files["network.yaml"]["places"][posts[-1]]["terminal"] = True
    for name, content in files.items():
        (root / line / name).parent.mkdir(parents=True, exist_ok=True)
        (root / line / name).write_text(yaml.safe_dump(content, sort_keys=False))
