"""A print that can grow: a table that is laid out a few pages at a time."""

import gc
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, Any

from django.conf import settings
from django.utils import translation

from vulog import clock
from vulog.printing.pdf import Paper, render_html, render_pdf

CHARACTERS_A_ROW = 1000


def weight_of(characters: int) -> int:
    """A row with much text counts as several."""
    return 1 + characters // CHARACTERS_A_ROW


@dataclass(frozen=True)
class Printout:
    """`weights` has a number for each row, and `context_of` reads only the rows that it is given.

    The template gives each row an id that begins with `row-`. `opens` and `closes` tell it
    whether it has the print's first row, and its last.
    """

    title: str
    file_name: str
    template: str
    weights: Sequence[int]
    context_of: Callable[[slice], Mapping[str, Any]]
    paper: Paper = "A4"
    stylesheets: Sequence[str] = ()
    printed_at: datetime = field(default_factory=lambda: clock.local(clock.now()))

    @property
    def is_long(self) -> bool:
        return bool(sum(self.weights) > settings.PRINT_PIECE_ROWS)

    def as_pdf(self) -> bytes:
        if self.is_long:
            file = BytesIO()
            self.write_pieces(file)
            return file.getvalue()
        context = self._context(0, len(self.weights))
        return render_pdf(self.template, context, paper=self.paper, stylesheets=self.stylesheets)

    def write_pieces(
        self,
        target: IO[bytes],
        report: Callable[[int], None] = lambda percent: None,
        scratch: Path | None = None,
    ) -> None:
        """The pieces wait on the disk, and get their page numbers once the total is known."""
        from vulog.printing.long.binder import Binder

        with TemporaryFile(dir=scratch) as spool:
            pieces = []
            for pdf, pages, rows_done in self._pieces():
                pieces.append((spool.write(pdf), pages))
                report(90 * rows_done // max(len(self.weights), 1))
            spool.seek(0)
            binder, done, total = Binder(target), 0, sum(pages for _size, pages in pieces)
            for size, pages in pieces:
                binder.add(spool.read(size), over=self._page_numbers(done, pages, total))
                done += pages
                report(90 + 9 * done // total)
                gc.collect()
            binder.finish()

    def _pieces(self) -> Iterator[tuple[bytes, int, int]]:
        from vulog.printing import press

        start, sheets = 0, [*self.stylesheets, "printing/piece.css"]
        while True:
            stop = self._end_of_piece(start)
            closes = stop == len(self.weights)
            html = render_html(self.template, self._context(start, stop))
            pdf, pages, left_over = press.print_piece(html, self.paper, sheets, closes=closes)
            # A layout is full of cycles, and would otherwise outlive the next one.
            gc.collect()
            start = stop - left_over
            yield pdf, pages, start
            if closes:
                return

    def _end_of_piece(self, start: int) -> int:
        stop, weight = start, 0
        while stop < len(self.weights) and weight < settings.PRINT_PIECE_ROWS:
            weight += self.weights[stop]
            stop += 1
        return stop

    def _context(self, start: int, stop: int) -> dict[str, Any]:
        place = {"opens": start == 0, "closes": stop == len(self.weights)}
        with translation.override("hu"):
            return {"printed_at": self.printed_at, **place, **self.context_of(slice(start, stop))}

    def _page_numbers(self, before: int, pages: int, total: int) -> bytes:
        context = {"numbers": range(before + 1, before + pages + 1), "total": total}
        sheets = [*self.stylesheets, "printing/numbers.css"]
        return render_pdf("printing/numbers.html", context, paper=self.paper, stylesheets=sheets)
