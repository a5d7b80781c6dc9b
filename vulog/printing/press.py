"""WeasyPrint, with its fonts and stylesheets parsed once and its way to the outside shut."""

import mimetypes
import threading
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

from django.conf import settings
from weasyprint import CSS, HTML
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

ASSETS = Path(__file__).resolve().parent / "assets"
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


def print_html(html: str, paper: str, stylesheets: Sequence[str]) -> bytes:
    with _one_at_a_time:
        sheets = [_stylesheet(ASSETS / "print.css"), _page_size(paper)]
        sheets += [_stylesheet(STATIC / name) for name in stylesheets]
        document = HTML(string=html, base_url=f"{STATIC.as_uri()}/", url_fetcher=_fetcher())
        pdf: bytes = document.write_pdf(
            stylesheets=sheets, font_config=_fonts(), pdf_variant=PDF_VARIANT
        )
    return pdf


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
