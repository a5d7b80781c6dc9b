"""A book in the paper layout, as a series of small PDFs: WeasyPrint holds a whole one in memory."""

from collections.abc import Callable, Iterable

from vulog.audit.bundle.archive import Archive
from vulog.audit.bundle.rows import Row
from vulog.ledger.models import Book
from vulog.printing.pdf import render_pdf

PIECE_ROWS = 300
PIECE_CHARACTERS = 150_000


class PrintedBook:
    def __init__(
        self, archive: Archive, book: Book, notice: str, printed: Callable[[int], None]
    ) -> None:
        self.archive, self.book, self.notice, self.printed = archive, book, notice, printed
        self.names: list[str] = []
        self._rows: list[Row] = []
        self._characters = 0

    def add(self, rows: Iterable[Row]) -> None:
        for row in rows:
            self._rows.append(row)
            self._characters += len(row.text) + len(row.remarks)
            if len(self._rows) == PIECE_ROWS or self._characters > PIECE_CHARACTERS:
                self.flush()

    def flush(self) -> None:
        if not self._rows:
            return
        piece = len(self.names) + 1
        context = {"book": self.book, "piece": piece, "rows": self._rows, "notice": self.notice}
        pdf = render_pdf(
            "audit/bundle/book.html", context, paper="A4 landscape", stylesheets=["audit/print.css"]
        )
        self.names.append(f"pdf/{self.book.id}-{piece:03}.pdf")
        self.archive.add(self.names[-1], pdf, compress=False)
        self.printed(len(self._rows))
        self._rows, self._characters = [], 0
