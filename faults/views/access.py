from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from vulog.logbook.state.shifts import may_see, shift_at
from vulog.network.models import Person, Post


def reader_and_post(request: HttpRequest, slug: str) -> tuple[Person, Post]:
    post = get_object_or_404(Post.objects.select_related("line"), slug=slug)
    if not isinstance(request.user, Person) or not may_see(request.user, post):
        raise Http404
    return request.user, post


def is_on_duty(person: Person, post: Post) -> bool:
    shift = shift_at(post)
    return shift is not None and shift.person_id == person.pk
