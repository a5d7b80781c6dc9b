"""The one check that somebody is an administrator, for actions and for their pages."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.utils.translation import gettext as _

from vulog.network.models import Person, Role
from vulog.refusals import NotAllowed

View = Callable[..., HttpResponseBase]


def require_administrator(person: Person) -> None:
    """Asks the database: another administrator may have just removed this one."""
    if not Person.objects.filter(pk=person.pk, role=Role.ADMINISTRATOR, is_active=True).exists():
        raise NotAllowed(_("Ezt csak rendszergazda teheti meg."))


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
