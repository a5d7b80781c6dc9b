"""People, and a terse way to write entries through the real actions."""

import uuid
from contextlib import ExitStack
from datetime import datetime

from vulog import clock
from vulog.clock.typed_times import read_moment
from vulog.logbook.amendments import correct_entry, void_entry
from vulog.logbook.entries import record_entry
from vulog.logbook.state.shifts import shift_at
from vulog.logbook.submission import Options
from vulog.network.models import Person, Role
from vulog.network.selectors import post_named
from vulog.watch.models import Finding
from vulog.watch.sweep import sweep

PASSWORD = "próba-jelszó-2026"
MORNING = datetime(2026, 3, 2, 6, 0, tzinfo=clock.LOCAL)


def new_key():
    return uuid.uuid4().hex


def post(slug):
    found = post_named(slug)
    assert found, f"there is no post {slug}"
    return found


def person(username, *posts, role=Role.DISPATCHER):
    """Made on first use, with `PASSWORD` and a grant for the posts."""
    someone, new = Person.objects.get_or_create(
        username=username, defaults={"name": f"{username} ({role.label})", "role": role}
    )
    if new:
        someone.set_password(PASSWORD)
        someone.save()
    someone.posts.add(*posts)
    return someone


def dispatcher(slug):
    on_duty = shift_at(post(slug))
    return on_duty.person if on_duty else person(slug, slug)


def inspector(*posts):
    return person("ellenor", *posts, role=Role.INSPECTOR)


def write(slug, duty, /, **given):
    """Writes as the post's dispatcher. Fields left out take the duty's example."""
    options = {"examples": True} | {n: given.pop(n) for n in Options.__annotations__ if n in given}
    author = given.pop("author", None) or dispatcher(slug)
    key = given.pop("key", None) or new_key()
    return record_entry(
        author=author, post=post(slug), duty=duty, values=given, key=key, **options
    ).record


def correct(record, /, reason="elírás", **given):
    names = (*Options.__annotations__, "signatures", "countersigned_by")
    options = {name: given.pop(name) for name in names if name in given}
    author = dispatcher(record.post_id)
    return correct_entry(
        author=author, record=record, values=given, reason=reason, key=new_key(), **options
    ).record


def void(record, reason="téves bejegyzés", **signed):
    author = dispatcher(record.post_id)
    return void_entry(author=author, record=record, reason=reason, key=new_key(), **signed).record


def findings(**which):
    """(kind, post, duty, open) for each finding, the oldest first."""
    found = Finding.objects.filter(**which).order_by("pk")
    return [(one.kind, one.post_id, one.duty, one.is_open) for one in found]


class Shifts(ExitStack):
    """A simulated clock that starts at `MORNING`. It holds in this thread only."""

    def __enter__(self):
        self.enter_context(clock.simulated(MORNING))
        return self

    def begin(self, *posts):
        for slug in posts:
            write(slug, "shift-begin")

    def at(self, time, *, swept=True):
        """Moves the clock on to "06:10", "+90" or a timestamp, and runs the sweep."""
        self.enter_context(clock.simulated(read_moment(time, near=clock.now(), ahead=True)))
        if swept:
            sweep()
