"""Measurements that run inside an installation, each in a process of its own. Times are seconds."""

import csv
import resource
import sys
import time
import uuid
from collections.abc import Sequence
from datetime import timedelta
from pathlib import Path
from statistics import median
from typing import Any

from django.conf import global_settings, settings
from django.db import connection
from django.test import Client, override_settings

from scripts.benchmark import books, network_books
from scripts.benchmark.timing import seconds, side_by_side
from vulog import clock
from vulog.audit.bundle.plan import Parts, Plan
from vulog.audit.bundle.writing import write_bundle
from vulog.audit.daily import audit_if_due, audit_now
from vulog.audit.scope import Scope
from vulog.audit.verify_audit import verify
from vulog.ledger.models import Record
from vulog.logbook.entries import record_entry
from vulog.network.models import Person, Post
from vulog.operations import installation
from vulog.operations.secret import settle_secret
from vulog.watch.sweep import sweep


def prepare(
    roles: dict[str, str], records: int, daily_train_days: int = 0, lines: Sequence[str] = ()
) -> dict[str, Any]:
    """Makes the installation, with an account for each post, signed in and on duty."""
    settle_secret()
    installation.prepare()
    people = [Person.objects.create(username=name, name=name, role=roles[name]) for name in roles]
    for person in people:
        own = Post.objects.filter(slug=person.username)
        person.posts.set(own or Post.objects.filter(kind="station"))
    if records:
        books.fill(records // books.A_DAY, trains=68, a_day=books.A_DAY)
    if daily_train_days:
        books.fill(daily_train_days, trains=1)
    if lines:
        network_books.fill(list(lines))
    # It proves the books valid, and keeps the worker from starting on it in mid-measurement.
    assert not audit_now().faults
    for person in people:
        for post in Post.objects.filter(slug=person.username):
            record_entry(author=person, post=post, duty="shift-begin", values={}, key="begin")
    sessions = {person.username: _session_of(person) for person in people}
    with override_settings(AUTHENTICATION_BACKENDS=global_settings.AUTHENTICATION_BACKENDS):
        bare_session = _session_of(people[0])
    return {
        "sessions": sessions,
        "bare_session": bare_session,
        "rare_word": books.rare_word(1),
        "daily_train": str(books.FIRST_TRAIN),
        "size": _size(),
    }


def verifications() -> dict[str, float]:
    """The whole of the books, and then the next day's share of them."""
    full = seconds(audit_now)
    with clock.simulated(clock.now() + timedelta(days=1)):
        return {"full": full, "daily": seconds(audit_if_due)}


def _session_of(person: Person) -> str:
    client = Client()
    client.force_login(person, backend=settings.AUTHENTICATION_BACKENDS[0])
    return client.cookies[settings.SESSION_COOKIE_NAME].value


def _size() -> dict[str, int]:
    sqlite = "SELECT page_count * page_size FROM pragma_page_count(), pragma_page_size()"
    postgresql = "SELECT pg_database_size(current_database())"
    with connection.cursor() as cursor:
        cursor.execute(sqlite if connection.vendor == "sqlite" else postgresql)
        return {"bytes": cursor.fetchone()[0], "records": Record.objects.count()}


def sweep_on_request() -> None:
    """Sweeps once for each line that it reads, and prints how long that took."""
    for _line in sys.stdin:
        print(seconds(sweep), flush=True)


def scan(word: str) -> float:
    """What a search would cost with no index. `replace` keeps the planner from using one."""

    def read_everything() -> None:
        with connection.cursor() as cursor:
            sql = "SELECT id FROM ledger_record WHERE replace(folded, '~', '') LIKE %s"
            cursor.execute(sql, [f"%{word}%"])
            assert len(cursor.fetchall()) == 1

    return median(seconds(read_everything) for _ in range(3))


def csv_dump(path: str) -> dict[str, float]:
    """Every column of every record, straight from a cursor into the csv module."""
    started = time.perf_counter()
    with connection.chunked_cursor() as cursor, Path(path).open("w", newline="") as file:
        cursor.execute("SELECT * FROM ledger_record ORDER BY book_id, number")
        while rows := cursor.fetchmany(2000):
            csv.writer(file).writerows(rows)
    Path(path).unlink()
    return _spent(started)


def export(path: str) -> dict[str, float]:
    started = time.perf_counter()
    write_bundle(Path(path), Plan(Scope.everything(), Parts()))
    return _spent(started) | {"bytes": Path(path).stat().st_size}


def verification(path: str) -> dict[str, float]:
    started = time.perf_counter()
    verify(Path(path))
    return _spent(started)


def order() -> dict[str, float]:
    """The baseline lays the order out once and writes it three times, as the order's file does."""
    from weasyprint import CSS, HTML
    from weasyprint.text.fonts import FontConfiguration

    from orders.actions.deliver import deliver_order
    from orders.actions.issue import issue_order
    from orders.document.check_code import new_code
    from orders.document.files import LAYOUT, STYLESHEET, Imprint, layout_context
    from orders.selectors import orders_of
    from orders.text.composition import compose
    from orders.text.request import OrderRequest
    from vulog.network.signing import Signature
    from vulog.printing import ASSETS
    from vulog.printing.pdf import render_html
    from vulog.printing.press import PDF_VARIANT, STATIC

    post, person = Post.objects.get(slug="kal-kapolna"), Person.objects.get(username="kal-kapolna")
    values: dict[str, Any] = {"length_m": 380, "return_length_m": 380, "remarks": "Köd várható."}

    def issue() -> None:
        request = OrderRequest(template="kanazs", values=values)
        signed, key = Signature(person), uuid.uuid4().hex
        issue_order(signature=signed, post=post, request=request, key=key, examples=True)

    def deliver() -> None:
        issued, key = orders_of(post)[0], uuid.uuid4().hex
        assert len(issued.record.content["items"]) == 24
        deliver_order(author=person, order=issued, values={"receiver": "Mozdonyvezető"}, key=key)
        # The key ring goes out on one live order at a time, so each replaces the last.
        values.update(replaces=issued.label, remarks="")

    made = compose(post, OrderRequest(template="kanazs", values=dict(values)), examples=True)
    heads = [
        {"book": f"{post.slug}.{book}", "number": 1, "hash": "0" * 64}
        for book in ("order", "traffic")
    ]
    html = render_html(
        LAYOUT, layout_context(made, Imprint(person, 1, "1/2026", new_code(), heads))
    )
    fonts = FontConfiguration()
    sheets = [CSS(path, font_config=fonts) for path in (ASSETS / "print.css", STATIC / STYLESHEET)]

    def bare() -> None:
        document = HTML(string=html).render(stylesheets=sheets, font_config=fonts)
        document.copy(document.pages * 3).write_pdf(pdf_variant=PDF_VARIANT)

    return side_by_side({"issue": issue, "deliver": deliver, "bare": bare}, rounds=15, warm_up=1)


def _spent(started: float) -> dict[str, float]:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    return {"seconds": time.perf_counter() - started, "peak_mb": peak}
