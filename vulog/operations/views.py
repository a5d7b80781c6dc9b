from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import PermissionDenied
from django.db import Error
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from vulog.ledger.models import Book
from vulog.network.models import Person, Role
from vulog.operations.status import readings


@login_not_required
@require_safe
@never_cache
def healthz(request: HttpRequest) -> HttpResponse:
    """Ready means that dispatchers can write, which takes the database and not the broker."""
    try:
        ready = Book.objects.filter(id=Book.SYSTEM).exists()
    except Error:
        return JsonResponse({"database": "down"}, status=503)
    return JsonResponse({"database": "ok" if ready else "empty"}, status=200 if ready else 503)


@require_safe
def status(request: HttpRequest) -> HttpResponse:
    if not (isinstance(request.user, Person) and request.user.role == Role.ADMINISTRATOR):
        raise PermissionDenied
    return render(request, "operations/status.html", {"readings": readings()})
