"""The end of a desk's book. It is kept between drawings: most writes on a line leave it alone."""

from copy import copy
from datetime import date
from itertools import groupby

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from vulog import clock
from vulog.desk.book import BookRow
from vulog.desk.panes.pen import Pen, joined
from vulog.desk.reading.scene import Scene, Standings
from vulog.ledger.models import Record
from vulog.network.models import Post

# All that can differ in how a row reads: its record, what has amended that, and its partners.
_Version = tuple[int, int | None, Standings]


class BookPane:
    """For one post, seat, language and revision of the line. `context` is that of its rows."""

    def __init__(self, post: Post, context: dict[str, object]) -> None:
        self._post, self._context = post, context
        self._drawn: dict[_Version, tuple[BookRow, date, SafeString]] = {}
        self._days: tuple[tuple[date, SafeString], ...] = ()
        self.rows: list[BookRow] = []

    def catch_up(self, scene: Scene) -> None:
        slug = self._post.slug
        records, standings = scene.records.latest[slug], scene.standings_at(slug)
        # Whatever amends a record stands after it in the same book.
        struck_by = {record.amends_id: record.pk for record in records}
        versions = [(r.pk, struck_by.get(r.pk), standings.get(r.origin_key, ())) for r in records]
        if versions == list(self._drawn):
            return
        self._drawn = {one: self._drawn.get(one) or self._draw(one, scene) for one in versions}
        self.rows = [row for row, _day, _html in self._drawn.values()]
        by_day = groupby(self._drawn.values(), key=lambda drawn: drawn[1])
        self._days = tuple((day, joined(html for _row, _day, html in its)) for day, its in by_day)

    def html(self, pen: Pen) -> SafeString:
        days = [(pen.draw("parts/book_day", day=day), rows) for day, rows in self._days]
        return pen.draw("parts/book", head=pen.draw("parts/book_head"), days=tuple(days))

    def _draw(self, version: _Version, scene: Scene) -> tuple[BookRow, date, SafeString]:
        key, amendment, standings = version
        records: dict[int | None, Record] = {r.pk: r for r in scene.records.latest[self._post.slug]}
        record, struck_by = records[key], records.get(amendment)
        partners = [(scene.catalog.atlas.posts[slug], its) for slug, its in standings]
        # Drawing parses the record, which would make the one that is kept several times as big.
        own = {"row": BookRow(copy(record), struck_by, partners), "beside": record.recorded_at}
        html = render_to_string("desk/parts/book_row.html", self._context | own | {"mixed": True})
        return BookRow(record, struck_by, partners), clock.local(record.recorded_at).date(), html
