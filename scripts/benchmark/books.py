"""Fills an installation with valid books: one day through the real actions, then copies of it.

A million entries through the actions would take most of an hour. Each copy is moved to its own
date and chained on, with its expectations, findings, shifts, items and runs.
"""

import json
import random
import re
import uuid
from collections import Counter
from collections.abc import Iterator
from datetime import UTC, datetime, time, timedelta
from functools import cache, lru_cache
from typing import Any

from django.core.management.color import no_style
from django.db import connection, models, transaction

from vulog import clock
from vulog.database.write_ahead_log import checkpoint_if_due
from vulog.ledger import canonical
from vulog.ledger.chain import columns_of
from vulog.ledger.models import Record, RecordMark
from vulog.logbook.amendments import correct_entry
from vulog.logbook.entries import record_entry
from vulog.logbook.models import Claim, OpenItem, Run, RunEntry, Shift
from vulog.logbook.models.runs import NEVER
from vulog.network.models import Person, Post
from vulog.watch.models import Expectation, Finding

POSTS = ("szajol", "tiszatenyo", "mezotur")
A_DAY = 500
FIRST_TRAIN = 7000
PLACEHOLDER = "napijelszo"
COPIED: list[type[models.Model]] = [
    *(Record, RecordMark, Expectation, Finding, Shift, OpenItem),
    *(Run, RunEntry, Claim),
]

_MOVABLE = re.compile(r"(\d{4}-\d\d-\d\dT[\d:.]+Z)|([a-z-]+\.(?:traffic|fault|finding))/(\d+)")


def rare_word(day: int) -> str:
    """A pronounceable word that stands in one record of that day."""
    dice = random.Random(day)
    return "".join(dice.choice("bdfgklmnprstvz") + dice.choice("aeiou") for _ in range(5))


def fill(days: int, *, trains: int, a_day: int = 0) -> None:
    """The same trains run each day. Notes make a day up to `a_day` records."""
    first = clock.local(clock.now()).date() - timedelta(days=days)
    _write_a_day(datetime.combine(first, time(6), clock.LOCAL), trains, a_day)
    copier = _Copier()
    for start in range(1, days, 20):
        with transaction.atomic():
            for day in range(start, min(start + 20, days)):
                for model in COPIED:
                    insert(model, list(copier.copies(model, day)))
        checkpoint_if_due()
    settle()


def settle() -> None:
    """After rows were inserted with keys of their own."""
    with transaction.atomic(), connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), COPIED):
            cursor.execute(statement)
    if connection.vendor == "postgresql":
        # What autovacuum would have done over the years.
        with connection.cursor() as cursor:
            cursor.execute("VACUUM ANALYZE")


def _write_a_day(morning: datetime, trains: int, a_day: int) -> None:
    posts = {post.slug: post for post in Post.objects.filter(slug__in=POSTS)}
    people = {person.username: person for person in Person.objects.filter(username__in=POSTS)}

    def write(minute: int, at: str, duty: str, to: str = "", **values: Any) -> Record:
        with clock.simulated(morning + timedelta(minutes=minute)):
            return record_entry(
                author=people[at],
                post=posts[at],
                duty=duty,
                values=values,
                key=uuid.uuid4().hex,
                partners=[to] if to else [],
                examples=True,
            ).record

    for post in POSTS:
        write(0, post, "shift-begin")
    for post in ("tiszatenyo", "szajol"):
        write(1, post, "station-walk")
    for duty in ("work-permit", "work-end"):
        for post in ("szajol", "tiszatenyo"):
            write(2, post, duty)
    for n in range(trains):
        minute, train = 10 + n * 10, str(FIRST_TRAIN + n)
        for duty, order in (("line-request", 1), ("line-grant", -1)):
            one, other = ("szajol", "mezotur")[::order]
            said = write(minute, one, duty, other, train=train).values
            write(minute, other, duty, one, **said)
        said = write(minute, "szajol", "expected-departure", train=train).values
        # Once a day the answer is late, which leaves a closed finding.
        write(minute + (7 if n == 30 else 1), "tiszatenyo", "expected-departure", **said)
        write(minute + 8, "tiszatenyo", "train-time", train=train)
    note = write(700, "szajol", "note", text="Elírt feljegyzés")
    with clock.simulated(morning + timedelta(minutes=701)):
        values = {"text": f"Vagyonőri jelszó: {PLACEHOLDER}"}
        correct_entry(author=people["szajol"], record=note, values=values, reason="elírás", key="c")
    while Record.objects.count() < a_day - len(POSTS):
        write(710, "szajol", "note")
    for post in POSTS:
        write(720, post, "shift-end")


def renumbered(
    model: type[models.Model],
    original: dict[str, Any],
    strides: dict[type[models.Model], int],
    copy: int,
) -> dict[str, Any]:
    """The row with the keys that it, and what it refers to, have in that copy."""
    row = original | {"id": original["id"] + copy * strides[model]}
    return row | {name: row[name] + copy * strides[to] for name, to in _links(model) if row[name]}


@cache
def _links(model: type[models.Model]) -> list[tuple[str, Any]]:
    fields = model._meta.concrete_fields
    return [(f.attname, f.related_model) for f in fields if f.related_model in COPIED]


class _Copier:
    def __init__(self) -> None:
        self.rows = {
            model: list(model._default_manager.order_by("pk").values()) for model in COPIED
        }
        self.strides = {model: rows[-1]["id"] if rows else 0 for model, rows in self.rows.items()}
        # The weekly inspection is owed once, not once a day.
        self.rows[Expectation] = [row for row in self.rows[Expectation] if row["source_id"]]
        self.lengths = Counter(row["book_id"] for row in self.rows[Record])
        self.heads = {row["book_id"]: row["hash"] for row in self.rows[Record]}

    def copies(self, model: type[models.Model], day: int) -> Iterator[dict[str, Any]]:
        for original in self.rows[model]:
            row = renumbered(model, original, self.strides, day)
            if model is Record:
                yield self._record(row, day)
            else:
                yield {name: self._moved(value, day) for name, value in row.items()}

    def _record(self, row: dict[str, Any], day: int) -> dict[str, Any]:
        book = row["book_id"]
        body = json.loads(self._moved(row["canonical"], day).replace(PLACEHOLDER, rare_word(day)))
        for name in ("number", "amends", "origin"):
            body[name] = body[name] and body[name] + day * self.lengths[book]
        body["previous"] = self.heads[book]
        text = canonical.encode(body)
        self.heads[book] = canonical.digest(text)
        key = row["key"] and f"{row['author_id']}:{uuid.uuid4().hex}"
        return row | columns_of(body) | {"canonical": text, "hash": self.heads[book], "key": key}

    def _moved(self, value: Any, day: int) -> Any:
        def move(match: re.Match[str]) -> str:
            if match[1]:
                return clock.stamp(_days_later(datetime.fromisoformat(match[1]), day))
            return f"{match[2]}/{int(match[3]) + day * self.lengths[match[2]]}"

        if isinstance(value, datetime):
            return value if value == NEVER else _days_later(value, day)
        if isinstance(value, dict):
            return {name: self._moved(one, day) for name, one in value.items()}
        return _MOVABLE.sub(move, value) if isinstance(value, str) else value


@lru_cache(maxsize=2000)
def _days_later(moment: datetime, days: int) -> datetime:
    """At the same local time, so that the sentences stay true."""
    return (clock.local(moment) + timedelta(days=days)).astimezone(UTC)


def insert(model: type[models.Model], rows: list[dict[str, Any]]) -> None:
    fields = model._meta.concrete_fields
    database = connection.cursor().db
    columns = ", ".join(f'"{field.column}"' for field in fields)
    values = [
        [
            field.get_db_prep_save(row[field.attname], database)
            if isinstance(field, models.JSONField | models.DateTimeField)
            else row[field.attname]
            for field in fields
        ]
        for row in rows
    ]
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            with cursor.copy(f"COPY {model._meta.db_table} ({columns}) FROM STDIN") as copy:
                for one in values:
                    copy.write_row(one)
        else:
            marks = ", ".join(["%s"] * len(fields))
            cursor.executemany(
                f"INSERT INTO {model._meta.db_table} ({columns}) VALUES ({marks})", values
            )
