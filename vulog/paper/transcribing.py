"""One entry from paper, typed by hand or read from a file, goes into the book."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.utils.translation import gettext as _

from vulog import clock
from vulog.clock.typed_times import read_moment
from vulog.ledger.entry import Mark
from vulog.ledger.models import Book, Record
from vulog.ledger.models.records import RecordQuerySet
from vulog.logbook.entries import record_entry
from vulog.logbook.submission import Transcription, Written
from vulog.network.models import Person, Post
from vulog.paper.models import SheetRun
from vulog.refusals import Invalid
from vulog.rulebook.fields.types import read_text
from vulog.tables.dates import read_day

NAME_LIMIT = 150
SHEET_LIMIT = 30


@dataclass(frozen=True, kw_only=True)
class PaperEntry:
    """As typed. The day is always stated: paper may be typed in days later."""

    day: str
    time: str
    duty: str
    written_by: str
    values: Mapping[str, Any]
    sheet: str = ""
    partners: Sequence[str] = ()
    item: str = ""


def transcribe(*, typist: Person, post: Post, entry: PaperEntry, key: str) -> Written:
    occurred_at, transcription = read_margin(entry)
    try:
        return record_entry(
            author=typist,
            post=post,
            duty=entry.duty,
            values=entry.values,
            key=key,
            occurred_at=occurred_at,
            partners=entry.partners,
            item=entry.item,
            transcription=transcription,
        )
    except Invalid as invalid:
        errors = {
            "time" if name == "occurred_at" else name: c for name, c in invalid.errors.items()
        }
        raise Invalid(errors) from invalid


def read_margin(entry: PaperEntry) -> tuple[datetime, Transcription]:
    """When it happened, and who wrote it on which sheet. Raises `Invalid`."""
    errors = {}

    def read(name: str, reader: Callable[[str], Any]) -> Any:
        typed = " ".join(getattr(entry, name).split())
        try:
            if typed or name == "sheet":
                return reader(typed)
            errors[name] = _("Töltse ki ezt a mezőt.")
        except ValueError as error:
            errors[name] = str(error)
        return None

    day = read("day", read_day)
    moment = read("time", lambda typed: day and _moment(f"{day} {typed}"))
    written_by = read("written_by", lambda typed: read_text(typed, NAME_LIMIT))
    sheet = read("sheet", lambda typed: read_text(typed, SHEET_LIMIT))
    if errors:
        raise Invalid(errors)
    return moment, Transcription(written_by, sheet)


def transcribed_at(post: Post) -> RecordQuerySet:
    """Every version of the post's entries from paper, without their copies in a second book."""
    return (
        Record.objects.marked(Mark.TRANSCRIPTION).filter(book__in=_books_of(post)).without_copies()
    )


def lately_transcribed(post: Post) -> RecordQuerySet:
    """The newest first."""
    return transcribed_at(post).with_struck().order_by("-pk")


def _books_of(post: Post) -> list[str]:
    return [Book.id_of(post, kind) for kind, _label in SheetRun.BOOKS]


def _moment(typed: str) -> datetime:
    moment = read_moment(typed, near=clock.now())
    if moment > clock.now():
        raise ValueError(_("Ez az időpont még nem volt. Ellenőrizze a napot és az időt."))
    return moment
