"""Which posts and lines a request may see, and in what capacity."""

from enum import StrEnum
from typing import cast

from django.db.models import QuerySet
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from vulog.database.prepared import prepared
from vulog.ledger.models import Book, Record
from vulog.logbook.models import Shift
from vulog.logbook.state.shifts import may_see
from vulog.network.models import Person, Post, Role
from vulog.rulebook.catalog import Catalog
from vulog.rulebook.models import Duty


class Seat(StrEnum):
    """It decides what the desk offers. What may be written is for the actions to say."""

    ON_DUTY = "on-duty"
    VACANT = "vacant"
    VISITING = "visiting"
    INSPECTING = "inspecting"

    @classmethod
    def of(cls, person: Person, shift: Shift | None) -> "Seat":
        if person.role == Role.INSPECTOR:
            return cls.INSPECTING
        if shift is None:
            return cls.VACANT
        return cls.ON_DUTY if shift.person_id == person.pk else cls.VISITING

    def duties(self, post: Post, catalog: Catalog) -> dict[str, Duty]:
        return {slug: duty for slug, duty in catalog.duties_at(post).items() if self._offers(duty)}

    def _offers(self, duty: Duty) -> bool:
        if self is Seat.INSPECTING:
            return duty.written_by == "inspector"
        if self is Seat.VACANT:
            return duty.does.shift == "begin"
        return self is Seat.ON_DUTY and duty.does.shift not in ("begin", "handover")


def person_of(request: HttpRequest) -> Person:
    return cast(Person, request.user)


def post_named(slug: str) -> Post:
    if found := _posts_named(slug):
        return found[0]
    raise Http404


def readable_post(request: HttpRequest, slug: str) -> Post:
    post = post_named(slug)
    if not may_see(person_of(request), post):
        raise Http404
    return post


def record_at(post: Post, book: str, number: int) -> Record:
    return get_object_or_404(Record, book=Book.id_of(post, book), number=number)


@prepared
def _posts_named(slug: str) -> QuerySet[Post]:
    return Post.objects.filter(slug=slug).select_related("line")
