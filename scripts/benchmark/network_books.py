"""A day of trains on every line: the first goes through the real actions, the rest are copies."""

import json
import uuid
from datetime import timedelta
from typing import Any

from django.db import transaction

from scripts.benchmark import books
from scripts.benchmark.railway import ENTRIES_A_TRAIN, Step, posts_of, run_of
from vulog import clock
from vulog.ledger import canonical
from vulog.ledger.chain import columns_of
from vulog.logbook.entries import record_entry
from vulog.network.models import Person, Post
from vulog.rulebook.models import Rulebook

# Enough to fill the desk's book even at the ends of the line.
TRAINS = 25


def fill(lines: list[str]) -> None:
    first, *others = lines
    _write_a_day(first)
    rows = {model: list(model._default_manager.order_by("pk").values()) for model in books.COPIED}
    strides = {model: found[-1]["id"] if found else 0 for model, found in rows.items()}
    for n, line in enumerate(others, 1):
        copier = _Copier(first, line)
        with transaction.atomic():
            for model, originals in rows.items():
                copies = (books.renumbered(model, row, strides, n) for row in originals)
                books.insert(model, [copier.copy(row) for row in copies])
    books.settle()


def _write_a_day(line: str) -> None:
    posts = Post.objects.in_bulk(posts_of(line))
    people = Person.objects.in_bulk(posts, field_name="username")
    steps = [Step(post, "shift-begin", {}) for post in posts]
    steps += [step for n in range(TRAINS) for step in run_of(1000 + 2 * n, line)]
    steps += [Step(post, "shift-end", {}) for post in posts]
    apart = timedelta(minutes=30) / ENTRIES_A_TRAIN
    start = clock.now() - apart * (len(steps) + 1)
    for n, step in enumerate(steps):
        with clock.simulated(start + apart * n):
            record_entry(
                author=people[step.post],
                post=posts[step.post],
                duty=step.duty,
                values=step.values,
                key=uuid.uuid4().hex,
                partners=[step.partner] if step.partner else [],
                examples=True,
            )


class _Copier:
    """Every name on a line begins with the line's, so one replacement moves a row to another."""

    def __init__(self, original: str, line: str) -> None:
        rulebooks = Rulebook.objects.filter(current=True).values_list("id", flat=True)
        self.names = {rulebooks.get(line=original): rulebooks.get(line=line), original: line}
        keys = Person.objects.order_by("username").values_list("pk", flat=True)
        old, new = (keys.filter(username__in=posts_of(one)) for one in (original, line))
        self.people = dict(zip(old, new, strict=True))
        self.heads: dict[str, str] = {}

    def copy(self, original: dict[str, Any]) -> dict[str, Any]:
        row = {name: self._moved(value) for name, value in original.items()}
        row |= {
            name: self.people[row[name]] for name in ("author_id", "person_id") if row.get(name)
        }
        if "canonical" not in row:
            return row
        body = json.loads(row["canonical"])
        body["previous"] = self.heads.get(body["book"], canonical.NO_PREVIOUS)
        text = canonical.encode(body)
        self.heads[body["book"]] = digest = canonical.digest(text)
        key = row["key"] and f"{row['author_id']}:{uuid.uuid4().hex}"
        return row | columns_of(body) | {"canonical": text, "hash": digest, "key": key}

    def _moved(self, value: Any) -> Any:
        if isinstance(value, dict | list):
            return json.loads(self._moved(json.dumps(value)))
        if isinstance(value, str):
            for old, new in self.names.items():
                value = value.replace(old, new)
        return value
