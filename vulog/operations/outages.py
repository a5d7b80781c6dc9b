"""The page for a request that failed because the database or the disk did."""

import errno
import sys

import psycopg
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views import defaults

NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
# SQLite reports a quota, or no room for its shared memory file, as a failed write.
SQLITE_NO_ROOM = ("SQLITE_FULL", "SQLITE_IOERR_WRITE", "SQLITE_IOERR_SHMSIZE")
POSTGRESQL_NO_ROOM = "53100"
# PostgreSQL has no code for a quota or a limit on a file's size, and its message may be in any
# language. It says "internal error", and names the part of itself that could not write.
POSTGRESQL_INTERNAL = "XX000"
POSTGRESQL_WRITERS = ("md.c", "fd.c", "buffile.c", "slru.c", "xlog.c")


def server_error(request: HttpRequest) -> HttpResponse:
    """Django's `handler500`. It reads nothing from the database, not even who is signed in."""
    causes = _causes(sys.exception())
    if any(map(_is_disk_full, causes)):
        code, title = "disk-full", _("A kiszolgáló lemeze megtelt vagy nem írható")
    elif any(map(_is_database_down, causes)):
        code, title = "database-down", _("Az adatbázis nem érhető el")
    else:
        return defaults.server_error(request)
    # A script accepts anything; only a browser asks for HTML by name.
    wanted = request.get_preferred_type(["application/json", "text/html"])
    if request.path.startswith("/api/") or wanted != "text/html":
        response: HttpResponse = JsonResponse({"code": code, "detail": title})
    else:
        response = HttpResponse(render_to_string("operations/outage.html", {"title": title}))
    response.status_code = 503
    response["Retry-After"] = "10"
    return response


def _causes(error: BaseException | None) -> list[BaseException]:
    causes: list[BaseException] = []
    while error and error not in causes:
        causes.append(error)
        error = error.__cause__ or error.__context__
    return causes


def _is_database_down(error: BaseException) -> bool:
    # A PostgreSQL that stops in mid-request may first say why, under any class of error.
    is_last_word = isinstance(error, psycopg.Error) and (
        error.diag.severity_nonlocalized in ("FATAL", "PANIC")
    )
    return is_last_word or isinstance(error, OperationalError | InterfaceError)


def _is_disk_full(error: BaseException) -> bool:
    return (
        getattr(error, "errno", None) in NO_ROOM
        or getattr(error, "sqlite_errorname", None) in SQLITE_NO_ROOM
        or (isinstance(error, psycopg.Error) and _postgresql_cannot_write(error))
    )


def _postgresql_cannot_write(error: psycopg.Error) -> bool:
    return error.sqlstate == POSTGRESQL_NO_ROOM or (
        error.sqlstate == POSTGRESQL_INTERNAL and error.diag.source_file in POSTGRESQL_WRITERS
    )
