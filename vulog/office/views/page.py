"""What the administration's pages share."""

import uuid
from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.forms import Form
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.utils.translation import gettext as _

from vulog.ledger.models import Record
from vulog.network.models import Person
from vulog.office.system_book import require_administrator
from vulog.refusals import Invalid, NotAllowed, Refusal

View = Callable[..., HttpResponseBase]


def for_administrators(view: View) -> View:
    """The view gets the administrator after the request."""

    @wraps(view)
    def guarded(request: HttpRequest, **route: Any) -> HttpResponseBase:
        assert isinstance(request.user, Person)
        try:
            require_administrator(request.user)
        except NotAllowed as refusal:
            raise PermissionDenied(str(refusal)) from refusal
        return view(request, request.user, **route)

    return guarded


def show(request: HttpRequest, template: str, tab: str, **context: Any) -> HttpResponse:
    context |= {"tab": tab, "key": uuid.uuid4().hex}
    return render(request, f"office/{template}.html", context)


def sent(request: HttpRequest, form: str) -> Any:
    """The posted data, if it was this one of the page's forms."""
    return request.POST if request.POST.get("form") == form else None


def saved(request: HttpRequest, form: Form, action: Callable[[str], Record | None]) -> bool:
    """Calls the action with the form's key if the form is valid, and shows what came of it."""
    if not form.is_valid():
        return False
    try:
        record = action(request.POST.get("key", ""))
    except Refusal as refusal:
        errors = refusal.errors if isinstance(refusal, Invalid) else {"": str(refusal)}
        for name, cause in errors.items():
            form.add_error(name if name in form.fields else None, cause)
        return False
    if record:
        messages.success(request, record.text)
    else:
        messages.info(request, _("Nem változott semmi."))
    return True
