"""Small pieces of the desk's pages."""

from datetime import datetime, timedelta
from functools import lru_cache

from django import template
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import get_language

from vulog import clock
from vulog.clock.typed_times import in_full, season_of
from vulog.ledger.models import Record
from vulog.logbook.models import Run, Shift
from vulog.logbook.sentences import GAP

register = template.Library()
register.filter(in_full)


@register.simple_tag
def drawn_once(name: str, **words: str) -> SafeString:
    """As `include … only`, for a template that reads nothing but these words."""
    return _drawn(name, get_language(), **words)


@lru_cache(maxsize=4096)
def _drawn(name: str, _language: str, **words: str) -> SafeString:
    return render_to_string(name, words)


@register.filter
def when(moment: datetime, beside: datetime | None = None) -> str:
    """The time of day, with the day unless it is that of `beside` (by default, today)."""
    shown, reference = clock.local(moment), clock.local(beside or clock.now())
    day = "" if shown.date() == reference.date() else f"{shown:%m. %d.} "
    year = "" if shown.year == reference.year else f"{shown.year}. "
    text = f"{year}{day}{shown:%H:%M} {season_of(moment)}".strip()
    return format_html('<time datetime="{}">{}</time>', clock.stamp(moment), text)


@register.filter
def countdown(moment: datetime) -> str:
    """The desk's script fills it."""
    element = '<time class="due" datetime="{0}" data-due="{0}" title="{1}"></time>'
    return format_html(element, clock.stamp(moment), in_full(moment))


@register.filter
def run_state(state: str) -> str:
    return str(Run.State(state).label)


@register.filter
def stamp(moment: datetime) -> str:
    return clock.stamp(moment)


@register.filter
def hours_and_minutes(length: timedelta) -> str:
    return "{}:{:02}".format(*divmod(length // timedelta(minutes=1), 60))


@register.filter
def with_blanks(sentence: str) -> str:
    """Draws what is still missing as the blank of a printed form."""
    return mark_safe(escape(sentence).replace(GAP, f'<span class="gap">{GAP}</span>'))


@register.filter
def book_kind(record: Record) -> str:
    return record.book_id.rpartition(".")[2]


@register.filter
def record_url(record: Record) -> str:
    return reverse("desk:record", args=[record.post_id, book_kind(record), record.number])


@register.filter
def shift_number(shift: Shift) -> str:
    """That of the entry which began it."""
    return shift.ref.rpartition("/")[2]
