"""WeasyPrint, with its fonts and stylesheets parsed once and its way to the outside shut."""

import mimetypes
import threading
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

from django.conf import settings
from weasyprint import CSS, HTML, Document, Page
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from vulog.printing import ASSETS
from vulog.printing.signs import printable

STATIC = Path(settings.PACKAGE_DIR) / "static"
PDF_VARIANT = "pdf/a-2b"

# A Pango font map may serve only one thread at a time.
_one_at_a_time = threading.Lock()


class BundledFiles(URLFetcher):
    """Serves the product's own static files and fonts, and nothing else."""

    def fetch(self, url: str, headers: object = None) -> URLFetcherResponse:
        parts = urlsplit(url)
        if parts.scheme == "file" and not parts.netloc:
            path = Path(url2pathname(parts.path)).resolve()
            if path.is_relative_to(ASSETS) or path.is_relative_to(STATIC):
                media_type = mimetypes.guess_type(path)[0] or "application/octet-stream"
                return URLFetcherResponse(url, path.read_bytes(), {"Content-Type": media_type})
        raise ValueError(f"{url} is not a bundled file")


class _MarkedPage:
    """A page with a copy's mark drawn over it, so that the copies share one layout."""

    def __init__(self, page: Page, mark: Page) -> None:
        self.page, self.mark = page, mark

    def __getattr__(self, name: str) -> object:
        return getattr(self.page, name)

    def paint(self, stream: object, scale: float = 1) -> None:
        self.page.paint(stream, scale)
        self.mark.paint(stream, scale)


def print_html(html: str, paper: str, stylesheets: Sequence[str], marks: str = "") -> bytes:
    """`marks` is a document with one page for each copy."""
    with _one_at_a_time:
        sheets = _sheets(paper, stylesheets)
        document = _lay_out(html, sheets)
        if marks:
            copies = _lay_out(marks, sheets).pages
            document.pages = [_MarkedPage(page, mark) for mark in copies for page in document.pages]
        pdf: bytes = document.write_pdf(pdf_variant=PDF_VARIANT)
    return pdf


def print_piece(
    html: str, paper: str, stylesheets: Sequence[str], *, closes: bool
) -> tuple[bytes, int, int]:
    """Returns the PDF, the number of its pages, and how many rows it leaves to the next piece.

    Those are the rows of the last page, which would otherwise stay half empty in mid-book.
    """
    with _one_at_a_time:
        document = _lay_out(html, _sheets(paper, stylesheets))
        rows = [{one for one in page.anchors if one.startswith("row-")} for page in document.pages]
        left_over = 0
        if not closes and len(rows) > 1 and rows[-2] and not rows[-2] & rows[-1]:
            left_over = len(rows[-1])
            document.pages = document.pages[:-1]
        return document.write_pdf(pdf_variant=PDF_VARIANT), len(document.pages), left_over


def _sheets(paper: str, stylesheets: Sequence[str]) -> list[CSS]:
    own = [_stylesheet(STATIC / name) for name in stylesheets]
    return [_stylesheet(ASSETS / "print.css"), _page_size(paper), *own]


def _lay_out(html: str, sheets: Sequence[CSS]) -> Document:
    source = HTML(string=printable(html), base_url=f"{STATIC.as_uri()}/", url_fetcher=_fetcher())
    return source.render(stylesheets=sheets, font_config=_fonts(), pdf_variant=PDF_VARIANT)


@cache
def _fetcher() -> BundledFiles:
    return BundledFiles()


@cache
def _fonts() -> FontConfiguration:
    return FontConfiguration()


@cache
def _stylesheet(path: Path) -> CSS:
    return CSS(url=path.as_uri(), url_fetcher=_fetcher(), font_config=_fonts())


@cache
def _page_size(paper: str) -> CSS:
    return CSS(string=f"@page {{ size: {paper} }}", url_fetcher=_fetcher())
