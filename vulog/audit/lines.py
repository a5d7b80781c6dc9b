"""A record as the workspace shows it."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from vulog import clock
from vulog.audit.filtering import Territory
from vulog.audit.remarks import remarks_on
from vulog.ledger.models import BookKind, Record
from vulog.typed_times import season_of


@dataclass(frozen=True)
class Line:
    record: Record
    place: str
    book: str
    title: str
    when: str
    struck: bool
    remarks: list[str]


def line_of(record: Record, territory: Territory) -> Line:
    """`record` comes from `with_struck()`, or is known to be in force."""
    moment = record.occurred_at
    return Line(
        record=record,
        place=territory.posts[record.post_id].name if record.post_id else "",
        book=str(BookKind(record.book_id.rpartition(".")[2]).label),
        title=_title(record),
        when=f"{clock.local(moment):%Y. %m. %d. %H:%M} {season_of(moment)}".strip(),
        struck=getattr(record, "struck", False),
        remarks=remarks_on(record.body),
    )


def _title(record: Record) -> str:
    if record.kind in (Record.ENTRY, Record.CORRECTION) and "rulebook" in record.content:
        return str(record.written_as)
    return {
        Record.VOID: _("Visszavonás"),
        "finding": _("Megállapítás"),
        "finding-closed": _("Megállapítás lezárása"),
    }.get(record.kind, "")
