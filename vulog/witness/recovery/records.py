"""After a restore, puts back what a witness saw later than the backup: all of it, or nothing."""

import heapq
from collections import Counter
from contextlib import ExitStack
from dataclasses import dataclass, field
from datetime import timedelta

from django.conf import settings
from django.core.management.color import no_style
from django.db import connection, transaction
from django.db.models import Max

from orders.contents import Issued
from orders.models import Draft, Order, OrderTemplate
from vulog import clock
from vulog.audit.daily import books_in_use, verdict_on
from vulog.ledger.chain import append, columns_of, head_of, system_book_locked
from vulog.ledger.entry import Part, files_in, marks_of
from vulog.ledger.models import Book, BookKind, Record, RecordMark, StoredFile
from vulog.logbook.state.apply import apply_record
from vulog.network.locking import line_locked
from vulog.network.models import Line, Person, Role
from vulog.paper.models import SheetRun
from vulog.rulebook.catalog import catalog_of
from vulog.rulebook.models import Rulebook
from vulog.watch.findings import already_on_record
from vulog.witness.following.bundle import WitnessBundle
from vulog.witness.recovery.owed import follow_entry, follow_finding
from vulog.witness.statements import Row


class NotRecovered(Exception):
    """Nothing was written."""


class _Sheets(Part):
    post: str
    book: str
    first: int
    last: int


@dataclass
class Recovery:
    counts: Counter[str] = field(default_factory=Counter)
    new_accounts: list[str] = field(default_factory=list)
    # The system book tells of changes that only an administrator can make again.
    to_repeat: list[str] = field(default_factory=list)
    unwitnessed: list[str] = field(default_factory=list)


def recover(bundle: WitnessBundle) -> Recovery:
    if bundle.specimen != settings.DEMO:
        raise NotRecovered("Demo books and real ones do not cross.")
    done = Recovery()
    with transaction.atomic(), ExitStack() as locks:
        for line in Line.objects.order_by("slug"):
            locks.enter_context(line_locked(line.slug))
        locks.enter_context(system_book_locked())
        later = [bundle.rows(book, _common_length(bundle, book)) for book in bundle.lengths]
        last_id = Record.objects.aggregate(last=Max("pk"))["last"] or 0
        for row in heapq.merge(*later, key=lambda row: row.filing.position):
            # Ids give the order of writing. Kept, they still give it in a second recovery.
            last_id = max(last_id + 1, row.filing.position)
            _follow(_stored(row, last_id, bundle, done), row, done)
        if done.counts:
            _finish(bundle, done)
        done.unwitnessed = [one.id for one in books_in_use() if one.id not in bundle.lengths]
    return done


def _common_length(bundle: WitnessBundle, book: str) -> int:
    if not Book.objects.filter(pk=book).exists():
        raise NotRecovered(f"There is no book {book} here. Load its rulebook first.")
    here = Record.objects.filter(book=book).order_by("number").values_list("hash", flat=True)
    for ours, row in zip(here.iterator(), bundle.rows(book), strict=False):
        if ours != row.hash:
            raise NotRecovered(
                f"{book}/{row.number} is not the record that the witness saw. If it was written "
                "since the restore, restore again into an empty database, and recover before "
                "you start the service."
            )
    return head_of(book)[0]


def _stored(row: Row, pk: int, bundle: WitnessBundle, done: Recovery) -> Record:
    record = Record(pk=pk, canonical=row.canonical, hash=row.hash)
    body = record.body
    for column, value in columns_of(body).items():
        setattr(record, column, value)
    record.post_id = record.book.post_id
    if (rulebook := record.entry.rulebook) and not Rulebook.objects.filter(pk=rulebook).exists():
        raise NotRecovered(f"{record.ref} was written with rulebook {rulebook}. Load that first.")
    if author := body["author"]:
        record.author = _account(author["username"], author["name"], done)
        if row.filing.key:
            record.key, record.request = f"{record.author.pk}:{row.filing.key}", row.filing.request
    if incoming := record.entry.effects.takes_post:
        names = {one.username: one.name for one in record.entry.annex.signed_by}
        _account(incoming, names.get(incoming, incoming), done)
    if body["amends"]:
        record.amends = Record.objects.get(book=record.book_id, number=body["amends"])
        record.origin_id = record.amends.origin_key
    for file in files_in(body):
        StoredFile.keep(bundle.file(file.sha256))
    record.save(force_insert=True)
    for mark in sorted(marks_of(body)):
        RecordMark.objects.create(record=record, mark=mark)
    done.counts[record.book_id] += 1
    return record


def _account(username: str, name: str, done: Recovery) -> Person:
    """One that was made after the backup comes back with no password and no grant."""
    person = Person.objects.filter(username=username).first()
    if person is None:
        person = Person(username=username, name=name, role=Role.DISPATCHER)
        person.set_unusable_password()
        person.save()
        done.new_accounts.append(username)
    return person


def _follow(record: Record, row: Row, done: Recovery) -> None:
    """Brings the tables that repeat the books up to the record, as at its writing."""
    with clock.simulated(record.recorded_at), already_on_record():
        if record.kind == "paper-sheets":
            sheets = _Sheets.model_validate(record.content)
            SheetRun.objects.create(
                record=record, post_id=sheets.post, **sheets.model_dump(exclude={"post"})
            )
        elif record.post is None:
            done.to_repeat.append(f"{record.ref}: {record.text}")
        elif record.book.kind == BookKind.FINDING:
            follow_finding(record)
        elif record.kind == Order.ISSUE:
            _file_order(record, row)
        elif record.duty:
            catalog = catalog_of(record.post.line_id)
            apply_record(record, catalog)
            follow_entry(record, catalog)


def _file_order(record: Record, row: Row) -> None:
    issued = Issued.of(record)
    template = OrderTemplate.objects.filter(pk=issued.template).first()
    if template is None:
        raise NotRecovered(f"{record.ref} was issued from {issued.template}. Load that first.")
    base = Order.objects.filter(record__in=Record.objects.at_refs([issued.supplements])).first()
    lasts = timedelta(hours=template.spec.live_hours)
    Order.objects.create(
        record=record,
        post_id=record.post_id or "",
        year=clock.local(record.occurred_at).year,
        number=None if template.spec.email else int(issued.label.partition("/")[0]),
        code=issued.code,
        draft=row.filing.draft,
        live_until=base.live_until if base else record.occurred_at + lasts,
    )
    if row.filing.draft:
        Draft.objects.filter(id=row.filing.draft).delete()


def _finish(bundle: WitnessBundle, done: Recovery) -> None:
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), [Record]):
            cursor.execute(statement)
    for book in Book.objects.filter(pk__in=done.counts):
        if fault := verdict_on(book).fault:
            raise NotRecovered(f"The books would not verify: {fault}")
    append(
        post=None,
        book=BookKind.SYSTEM,
        kind="records-recovered",
        author=None,
        text=f"A tanú példányából {done.counts.total()} sor került vissza a naplókba.",
        content={"witness": bundle.signer, "books": dict(done.counts)},
    )
