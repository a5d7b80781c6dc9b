"""What every page of the workspace shares: its reader's posts, its tabs and the alarm."""

from collections.abc import Callable, Mapping
from datetime import timedelta
from functools import cache, wraps
from typing import Any, TypeVar

from django.db.models import Model, QuerySet
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.urls import reverse
from django.utils.html import format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import get_language, gettext_lazy
from django.utils.translation import gettext as _

from vulog import clock
from vulog.audit.filtering import Territory
from vulog.audit.scope import Scope
from vulog.audit.selectors import last_verification
from vulog.network.models import Person, Role
from vulog.refusals import Invalid, NotAllowed

TABS = {
    "overview": gettext_lazy("Áttekintés"),
    "home": gettext_lazy("Keresés"),
    "pairs": gettext_lazy("Naplók egymás mellett"),
    "train": gettext_lazy("Egy vonat útja"),
    "moment": gettext_lazy("Múltbeli állapot"),
    "report": gettext_lazy("Kimutatás"),
    "findings": gettext_lazy("Megállapítások"),
    "exports": gettext_lazy("Exportok"),
    "checkpoints": gettext_lazy("Hitelesség"),
}
PAGE = 50
Row = TypeVar("Row", bound=Model)
View = Callable[..., HttpResponseBase]


def workspace(view: View) -> View:
    """Passes the reader's `Territory` after the request. What is beyond it is not found."""

    @wraps(view)
    def framed(request: HttpRequest, **kwargs: Any) -> HttpResponseBase:
        person = request.user
        if not isinstance(person, Person) or person.role == Role.ADMINISTRATOR:
            raise Http404
        territory = Territory(person)
        if not territory.posts:
            return render(request, "audit/no_posts.html", status=404)
        try:
            return view(request, territory, **kwargs)
        except NotAllowed as refusal:
            raise Http404 from refusal

    return framed


def page(
    request: HttpRequest, template: str, tab: str, context: Mapping[str, Any], status: int = 200
) -> HttpResponse:
    """A page with `errors` in its context answers 400."""
    shared = {"tabs": _tabs(tab, get_language()), "verification": last_verification()}
    status = 400 if context.get("errors") else status
    return render(request, f"audit/{template}.html", {**shared, **context}, status=status)


def period_scope(territory: Territory, asked: Mapping[str, Any], *, usual: int, most: int) -> Scope:
    """A closed period of whole books: `usual` days long unless stated, up to today."""
    scope, span = territory.scope(asked), timedelta(days=usual - 1)
    today = clock.local(clock.now()).date()
    last = scope.last or (
        max(scope.first, min(today, scope.first + span)) if scope.first else today
    )
    first = scope.first or last - span
    if (last - first).days >= most:
        raise Invalid({"to": _("Az időszak itt legfeljebb %(days)s nap lehet.") % {"days": most}})
    return Scope(posts=scope.posts, books=scope.books, first=first, last=last)


def page_starts_before(request: HttpRequest) -> int | None:
    typed = request.GET.get("before", "")
    return int(typed) if typed.isascii() and typed.isdigit() and len(typed) < 19 else None


def newest_first(request: HttpRequest, rows: QuerySet[Row]) -> tuple[list[Row], dict[str, Any]]:
    """One page, and the pager's context. New rows never shift a page, and nothing is counted."""
    before = page_starts_before(request)
    found = list((rows.filter(pk__lt=before) if before else rows).order_by("-pk")[: PAGE + 1])
    return found[:PAGE], {"before": before, "older": found[PAGE - 1].pk if found[PAGE:] else None}


@cache
def _tabs(current: str, _language: str) -> SafeString:
    links = (
        (reverse(f"audit:{name}"), " aria-current=page" * (name == current), label)
        for name, label in TABS.items()
    )
    return format_html_join("", '<a href="{}"{}>{}</a>', links)
