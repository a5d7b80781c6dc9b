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
from vulog.network.atlas import Atlas
from vulog.network.models import Post

# All that can differ in how a row reads: its record, whether that is amended, and its partners.
_Version = tuple[int, bool, Standings]
_Drawn = tuple[BookRow, date, SafeString]


class BookPane:
    """For one post, seat, language and revision of the line. `context` is that of its rows."""

    def __init__(self, post: Post, atlas: Atlas, context: dict[str, object]) -> None:
        self._post, self._atlas, self._context = post, atlas, context
        self._drawn: dict[_Version, _Drawn] = {}
        self._read: tuple[list[Record], list[Standings]] = ([], [])
        self._days: list[tuple[date, SafeString]] = []
        self.rows: list[BookRow] = []

    def catch_up(self, scene: Scene) -> None:
        slug = self._post.slug
        records, standings = scene.records.latest[slug].records, scene.standings_at(slug)
        if (records, standings) == self._read:
            return
        # Whatever amends a record stands after it in the same book.
        amendments = {record.amends_id: record for record in records}
        drawn = {}
        for record, its in zip(records, standings, strict=True):
            version = (record.pk, record.pk in amendments, its)
            drawn[version] = self._drawn.get(version) or self._draw(
                record, amendments.get(record.pk), its
            )
        self._drawn, self._read = drawn, (records, standings)
        self.rows = [row for row, _day, _html in drawn.values()]
        by_day = groupby(drawn.values(), key=lambda one: one[1])
        self._days = [(day, joined(html for _row, _day, html in its)) for day, its in by_day]

    def html(self, pen: Pen) -> SafeString:
        days = tuple((pen.draw("parts/book_day", day=day), rows) for day, rows in self._days)
        return pen.draw("parts/book", head=pen.draw("parts/book_head"), days=days)

    def _draw(self, record: Record, struck_by: Record | None, standings: Standings) -> _Drawn:
        partners = [(self._atlas.posts[slug], its) for slug, its in standings]
        # Drawing parses the record, which would make the one that is kept several times as big.
        own = {"row": BookRow(copy(record), struck_by, partners), "beside": record.recorded_at}
        html = render_to_string("desk/parts/book_row.html", self._context | own | {"mixed": True})
        return BookRow(record, struck_by, partners), clock.local(record.recorded_at).date(), html
