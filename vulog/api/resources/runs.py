"""A day's trains at a post: the rows of its train register."""

from datetime import date, datetime
from typing import Any

from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter
from rest_framework.serializers import BooleanField, CharField, DateField, IntegerField

from vulog.api.endpoints import FILE, Endpoint, reads
from vulog.api.shapes import Shape, moment, strings
from vulog.clock.typed_times import read_date
from vulog.desk.forms import today
from vulog.refusals import Invalid
from vulog.tables.writing import table_response
from vulog.train_register.cells import cells_of
from vulog.train_register.gathering import register_of_day
from vulog.train_register.rows import Row
from vulog.train_register.spreadsheet import table_of

DAY = OpenApiParameter("day", OpenApiTypes.DATE, description="A local day. Default: today.")
KIND = OpenApiParameter("extension", location=OpenApiParameter.PATH, enum=["csv", "xlsx"])


class RegisterCell(Shape):
    column = CharField(help_text="As the post's rulebook names it.")
    text = CharField()
    time = moment(allow_null=True, help_text="If the cell shows a time.")
    entry = CharField(help_text="The reference of the entry that it comes from.")


class DaysRun(Shape):
    train = CharField()
    state = CharField(
        help_text="planned, announced, authorised, under-way, standing, ended, cancelled, or "
        "lapsed if the books lost sight of it."
    )
    run = CharField(allow_null=True, help_text="Null until an entry begins its run.")
    former_numbers = strings()
    origin = CharField(allow_null=True)
    destination = CharField(allow_null=True)
    planned_arrival = moment(allow_null=True, help_text="At the day's `place`, by the timetable.")
    planned_departure = moment(allow_null=True)
    estimated = BooleanField(help_text="The planned times are worked out from its other stops.")
    arrival = moment(allow_null=True, help_text="As logged.")
    arrival_place = CharField(allow_null=True)
    departure = moment(allow_null=True, help_text="As logged: it left, passed, or was permitted.")
    departure_place = CharField(allow_null=True)
    delay = IntegerField(allow_null=True, help_text="Minutes. Negative if it was early.")
    confirmation = CharField(allow_null=True, help_text="The partners': met, owed or mismatch.")
    cells = RegisterCell(many=True)
    entries = strings(help_text="The references of the post's entries in force.")


class DaysRuns(Shape):
    day = DateField()
    place = CharField(help_text="Where the post's trains are timed.")
    results = DaysRun(many=True)


class _OfADay(Endpoint):
    pagination_class = None

    @property
    def day(self) -> date:
        typed = self.request.query_params.get("day")
        try:
            return read_date(typed) if typed else today()
        except ValueError as error:
            raise Invalid({"day": str(error)}) from error


class Runs(_OfADay):
    @reads("list_runs", DaysRuns, parameters=[DAY])
    def get(self) -> dict[str, Any]:
        """The trains that the post logged that day, and those that the timetable plans there."""
        register = register_of_day(self.here, self.day)
        results = [_described(row) for row in register.trains]
        return {"day": self.day, "place": register.layout.place, "results": results}


class RunsFile(_OfADay):
    @reads("download_runs", FILE, parameters=[DAY, KIND])
    def get(self) -> FileResponse:
        """The same trains in the columns of the post's register, with local times."""
        table = table_of(register_of_day(self.here, self.day))
        return table_response(f"{self.here.slug}-{self.day}", self.kwargs["extension"], table)


def _described(row: Row) -> dict[str, Any]:
    call, (origin, destinations) = row.call, row.ends
    times: dict[str, datetime | str | None] = {}
    for kind in ("arrival", "departure"):
        entry = row.actual(kind)
        times[kind], times[f"{kind}_place"] = (entry.at, entry.place) if entry else (None, None)
    return times | {
        "train": row.number,
        "state": row.state,
        "run": row.run.ref if row.run else None,
        "former_numbers": row.numbers[1:],
        "origin": origin or None,
        "destination": destinations[-1] if destinations else None,
        "planned_arrival": call.arrival if call else None,
        "planned_departure": call.departure if call else None,
        "estimated": bool(call and call.estimated),
        "delay": row.delay,
        "confirmation": row.confirmation or None,
        "cells": [
            {"column": c.column.name, "text": m.text, "time": m.moment, "entry": m.entry.record.ref}
            for c in cells_of(row)
            for m in c.marks
        ],
        "entries": [one.record.ref for one in row.in_force if one.is_own],
    }
