"""What the administration's pages share."""

import uuid
from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.forms import Form
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from vulog.ledger.models import Record
from vulog.refusals import Invalid, Refusal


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
