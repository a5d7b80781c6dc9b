"""Querysets that are compiled once. Building one takes several times as long as running it.

    @prepared
    def open_items(post: Post, kind: str) -> QuerySet[OpenItem]:
        return OpenItem.objects.filter(line=post.line_id, kind=kind, closed_at=None)

    open_items(post, "fault")  # a list

The function runs once, with stand-ins for its arguments. So it may only hand them, or a model's
keys, to lookups. It must not branch on them or read the clock, and no argument may be None.
A list of whole numbers may be handed to `__in`.
The rows are models, with `select_related` but without annotations or prefetching.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar, TypeVarTuple

from django.db import DEFAULT_DB_ALIAS, connection
from django.db.models import Model, QuerySet, Value
from django.db.models.expressions import RawSQL
from django.db.models.query import get_related_populators

from vulog.database.plain_sql import fetch, listed, numbers_in

Arguments = TypeVarTuple("Arguments")
Row = TypeVar("Row", bound=Model)


def prepared(queryset: Callable[[*Arguments], QuerySet[Row]]) -> Callable[[*Arguments], list[Row]]:
    # By engine: a rehearsal puts SQLite in the place of the real database.
    compiled: dict[str, _Compiled] = {}

    def read(*arguments: *Arguments) -> list[Row]:
        if (engine := connection.vendor) not in compiled:
            compiled[engine] = _Compiled(queryset(*_stand_ins(arguments)))
        return compiled[engine].rows(arguments)

    return read


@dataclass(frozen=True)
class _Slot:
    place: int
    attribute: str = ""

    def filled_from(self, arguments: Sequence[Any]) -> Any:
        argument = arguments[self.place]
        if isinstance(argument, list):
            return listed(argument)
        return getattr(argument, self.attribute) if self.attribute else argument


def _stand_ins(arguments: Sequence[object]) -> Any:
    return [_stand_in(place, argument) for place, argument in enumerate(arguments)]


def _stand_in(place: int, argument: object) -> Value | RawSQL:
    if isinstance(argument, list):
        return RawSQL(numbers_in(), [_Slot(place)])
    if not isinstance(argument, Model):
        return Value(_Slot(place))
    stand_in = Value(_Slot(place, "pk"))
    keys = [f.attname for f in argument._meta.fields if f.primary_key or f.is_relation]
    for key in ("pk", *keys):
        setattr(stand_in, key, Value(_Slot(place, key)))
    return stand_in


class _Compiled:
    """It makes rows as Django's `ModelIterable` does, `select_related` included."""

    def __init__(self, queryset: QuerySet[Any]) -> None:
        compiler: Any = queryset.query.get_compiler(DEFAULT_DB_ALIAS)
        sql, parameters = compiler.as_sql()
        # Constants go into the text, or a kept plan could use no partial index.
        quote = connection.schema_editor().quote_value
        marks = ["%s" if isinstance(p, _Slot) else quote(p).replace("%", "%%") for p in parameters]
        self._sql = sql.replace("%%", "%%%%") % tuple(marks)
        self._slots = [one for one in parameters if isinstance(one, _Slot)]
        columns = [column for column, _sql, _alias in compiler.select]
        self._model, self._compiler = queryset.model, compiler
        self._own = [columns[n].target.attname for n in compiler.klass_info["select_fields"]]
        self._converters = compiler.get_converters(columns)
        self._related = get_related_populators(  # type: ignore[call-arg]
            compiler.klass_info, compiler.select, DEFAULT_DB_ALIAS
        )

    def rows(self, arguments: Sequence[Any]) -> list[Any]:
        found = fetch(self._sql, *(slot.filled_from(arguments) for slot in self._slots))
        rows = []
        for values in self._compiler.apply_converters(found, self._converters):
            rows.append(self._model.from_db(DEFAULT_DB_ALIAS, self._own, values[: len(self._own)]))
            for related in self._related:
                related.populate(values, rows[-1])
        return rows
