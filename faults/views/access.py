from django.http import HttpRequest

from vulog.logbook.access import person_of, readable_post
from vulog.logbook.state.shifts import shift_at
from vulog.network.models import Person, Post


def reader_and_post(request: HttpRequest, slug: str) -> tuple[Person, Post]:
    return person_of(request), readable_post(request, slug)


def is_on_duty(person: Person, post: Post) -> bool:
    shift = shift_at(post)
    return shift is not None and shift.person_id == person.pk
