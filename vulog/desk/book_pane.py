"""The end of a desk's book. It is kept between drawings: most writes on a line leave it alone."""

from copy import copy
from dataclasses import replace
from itertools import groupby
from typing import Any

from django.template.loader import render_to_string
from django.utils.safestring import SafeString, mark_safe

from vulog.desk.book import BookRow, latest_records, lengths_of, marked
from vulog.ledger.models import Record
from vulog.network.atlas import Atlas
from vulog.network.models import Post
from vulog.watch.selectors import standings_of


class BookPane:
    """For one post, seat, language and revision of the line."""

    def __init__(self, post: Post, atlas: Atlas) -> None:
        self.rows: list[BookRow] = []
        self.post, self._atlas = post, atlas
        self._lengths: tuple[int | None, ...] = ()
        self._records: list[Record] = []
        self._standings: dict[tuple[int, str], str] = {}
        # By `BookRow.version`.
        self._drawn: dict[str, str] = {}
        self._html = SafeString()

    def catch_up(self) -> None:
        lengths = lengths_of(self.post)
        records = self._records if lengths == self._lengths else latest_records(self.post)
        standings = standings_of(records)
        if (lengths, standings) != (self._lengths, self._standings):
            # Whatever amends a record stands after it in the same book.
            self.rows, self._html = marked(records, records, standings, self._atlas), SafeString()
            self._lengths, self._records, self._standings = lengths, records, standings

    def html(self, context: dict[str, Any]) -> SafeString:
        self._html = self._html or self._draw(context)
        return self._html

    def _draw(self, context: dict[str, Any]) -> SafeString:
        def draw(row: BookRow) -> str:
            # Drawing parses the record, which would make the one that is kept several times as big.
            row = replace(row, record=copy(row.record))
            own = {"row": row, "beside": row.record.recorded_at, "mixed": True}
            return render_to_string("desk/parts/book_row.html", context | own)

        days = []
        drawn: dict[str, str] = {}
        for day, of_day in groupby(self.rows, key=lambda row: row.day):
            fresh = {(key := one.version): self._drawn.get(key) or draw(one) for one in of_day}
            days.append((day, mark_safe("".join(fresh.values()))))
            drawn |= fresh
        self._drawn = drawn
        return render_to_string("desk/parts/book.html", context | {"days": days})
