"""A day's trains as a table for other systems: the register's columns, with whole dates."""

from datetime import datetime

from django.utils.translation import gettext as _

from vulog import clock
from vulog.clock.typed_times import season_of
from vulog.logbook.models import Run
from vulog.train_register.cells import Cell, cells_of
from vulog.train_register.gathering import TrainRegister
from vulog.train_register.rows import LAPSED, Row

_NUMBERS = ("number", "odd", "even")


def table_of(register: TrainRegister) -> list[list[str | int]]:
    columns = [column for column in register.layout.columns if column.shows not in _NUMBERS]
    table: list[list[str | int]] = [[_("Vonatszám"), _("Állapot"), *(c.hint for c in columns)]]
    for row in register.trains:
        state = _("nincs róla hír") if row.state == LAPSED else str(Run.State(row.state).label)
        cells = (cell for cell in cells_of(row) if cell.column in columns)
        table.append([row.number, state, *(_value(cell, row) for cell in cells)])
    return table


def _value(cell: Cell, row: Row) -> str | int:
    match cell.column.shows:
        case "entries":
            return "; ".join(_dated(m.moment) if m.moment else m.text for m in cell.marks)
        case "planned" if row.call:
            return "~" * row.call.estimated + _dated(row.call.time)
        case "delay" if (delay := row.delay) is not None:
            return delay
        case "remarks":
            said = (one for one in row.remarks if not one.struck_by)
            return "\n".join(f"{clock.local(one.at):%H:%M} {one.record.text}" for one in said)
    return cell.text


def _dated(moment: datetime) -> str:
    return f"{clock.local(moment):%Y-%m-%d %H:%M} {season_of(moment)}".strip()
