"""A Django template becomes a PDF/A file."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal

from django.conf import settings
from django.template.loader import render_to_string
from django.utils import translation

from vulog import clock
from vulog.printing.signs import drawn_signs

Paper = Literal["A4", "A4 landscape", "A5", "A5 landscape"]


def render_pdf(
    template: str,
    context: Mapping[str, Any],
    *,
    paper: Paper = "A4",
    stylesheets: Sequence[str] = (),
    copies: Sequence[str] = (),
) -> bytes:
    """Prints a template that extends `printing/base.html`, always in Hungarian.

    `stylesheets` names static files, which apply after the shared one. With `copies`, the pages
    are repeated for each of these marks, and numbered within their copy.
    """
    # WeasyPrint is slow to import, and most processes never print.
    from vulog.printing import press

    marks = render_html("printing/copies.html", {"copies": copies}) if copies else ""
    return press.print_html(render_html(template, context), paper, stylesheets, marks)


def render_html(template: str, context: Mapping[str, Any]) -> str:
    shared = {"specimen": settings.DEMO, "printed_at": clock.local(clock.now())}
    with translation.override("hu"):
        return render_to_string(template, shared | dict(context))


def unprintable_in(text: str) -> list[str]:
    """The characters that the bundled font lacks."""
    drawn = drawn_signs()
    return [sign for sign in dict.fromkeys(text) if not (sign.isspace() or ord(sign) in drawn)]
