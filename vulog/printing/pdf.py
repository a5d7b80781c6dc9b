"""A Django template becomes a PDF/A file."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal

from django.conf import settings
from django.template.loader import render_to_string
from django.utils import translation

from vulog import clock

Paper = Literal["A4", "A4 landscape", "A5", "A5 landscape"]


def render_pdf(
    template: str,
    context: Mapping[str, Any],
    *,
    paper: Paper = "A4",
    stylesheets: Sequence[str] = (),
) -> bytes:
    """Prints a template that extends `printing/base.html`, always in Hungarian.

    `stylesheets` names static files, which apply after the shared one.
    """
    # WeasyPrint is slow to import, and most processes never print.
    from vulog.printing import press

    return press.print_html(render_html(template, context), paper, stylesheets)


def render_html(template: str, context: Mapping[str, Any]) -> str:
    shared = {"specimen": settings.DEMO, "printed_at": clock.local(clock.now())}
    with translation.override("hu"):
        return render_to_string(template, shared | dict(context))
