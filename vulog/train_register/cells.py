"""What each cell of a row says, for the desk, the day's page, the print and the spreadsheet."""

from dataclasses import dataclass
from datetime import date, datetime
from itertools import groupby

from django.utils.translation import gettext as _

from vulog import clock
from vulog.clock.typed_times import season_of
from vulog.train_register.gathering import TrainRegister
from vulog.train_register.layouts import Column
from vulog.train_register.rows import Noted, Row
from vulog.watch.models import Expectation, Finding


@dataclass(frozen=True)
class Mark:
    """What an entry puts in a cell."""

    text: str
    entry: Noted
    moment: datetime | None


@dataclass(frozen=True)
class Cell:
    column: Column
    text: str = ""
    marks: tuple[Mark, ...] = ()


def cells_of(row: Row) -> list[Cell]:
    return [
        Cell(column, marks=_marks(row, column))
        if column.shows == "entries"
        else Cell(column, _text(row, column.shows))
        for column in row.layout.columns
    ]


def in_order(register: TrainRegister) -> list[Row | Noted]:
    """Messages take rows of their own between the trains."""
    both: list[Row | Noted] = [*register.messages, *register.trains]
    return sorted(both, key=lambda one: one.at)


def day_of(one: Row | Noted) -> date:
    return clock.local(one.at).date()


def short_time(moment: datetime, beside: datetime) -> str:
    shown = clock.local(moment)
    day = "" if shown.date() == clock.local(beside).date() else f"{shown:%m. %d.} "
    return f"{day}{shown:%H:%M} {season_of(moment)}".strip()


def _marks(row: Row, column: Column) -> tuple[Mark, ...]:
    """A value that is only repeated is shown once."""
    marks = (_mark(one, column, row) for one in row.filled[column.name])
    if not column.spec.field:
        return tuple(marks)
    return tuple(next(same) for _text, same in groupby(marks, key=lambda mark: mark.text))


def _mark(entry: Noted, column: Column, row: Row) -> Mark:
    """The column's field if the duty has it, or else the time of the event."""
    field, moment = entry.record.written_as.fields.get(column.spec.field), entry.at
    if field and field.type != "time":
        term = entry.terms[field.name]
        return Mark(str(getattr(term, "mark", "") or term), entry, None)
    if field:
        moment = datetime.fromisoformat(entry.record.values[field.name])
    return Mark(short_time(moment, row.at), entry, moment)


def _text(row: Row, shows: str) -> str:
    match shows:
        case "number" | "odd" | "even":
            return row.number if shows in ("number", "odd" if row.is_odd else "even") else ""
        case "origin":
            return _names(row, [row.ends[0]]) or (row.plan.origin if row.plan else "")
        case "destination":
            return _names(row, row.ends[1]) or (row.plan.destination if row.plan else "")
        case "planned" if row.call:
            return "~" * row.call.estimated + short_time(row.call.time, row.at)
        case "delay" if (delay := row.delay) is not None:
            return f"{delay:+}" if delay else "0"
        case "confirmation":
            words: dict[str, str] = {
                Expectation.Status.MET: _("megvan"),
                Expectation.Status.OWED: _("még nincs"),
                Finding.Kind.MISMATCH: _("eltér"),
            }
            return words.get(row.confirmation, "")
    return ""


def _names(row: Row, slugs: list[str]) -> str:
    places = row.layout.catalog.atlas.places
    return ", ".join(places[slug].name for slug in slugs if slug in places)
