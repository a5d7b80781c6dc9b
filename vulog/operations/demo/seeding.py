"""The demo's books: a quiet week, then a day by the timetable that ends at the first start."""

from django.conf import settings
from django.contrib.auth.hashers import make_password
from django.db import transaction

from cab.switch import set_switch
from vulog import clock
from vulog.audit.daily import audit_now
from vulog.network.models import Person, Post, Role
from vulog.operations.demo.script import demo_script
from vulog.rehearsal.cast import Cast
from vulog.rehearsal.player import Performance, play

PASSWORD = "minta-naplo"


def seed_once() -> None:
    """In one transaction, so that an interrupted first start leaves no half a demo."""
    with transaction.atomic():
        if not Person.objects.exists():
            seed()


def seed() -> Performance:
    cast = Cast()
    for post in Post.objects.all():
        cast.dispatcher(post)
        cast.relief(post)
        cast.inspector(post)
        set_switch(post, on=True)
    Person.objects.create(
        username="rendszergazda", name="Rendszergazda", role=Role.ADMINISTRATOR, is_demo=True
    )
    Person.objects.filter(is_demo=True).update(password=make_password(PASSWORD))
    performance = play(demo_script(clock.minute_of(clock.now())))
    audit_now()
    return performance


def welcome() -> str:
    people = Person.objects.filter(is_demo=True, is_active=True).order_by("username")
    dispatchers = people.filter(role=Role.DISPATCHER).values_list("username", flat=True)
    by_line: dict[str, list[str]] = {}
    posts = Post.objects.filter(slug__in=dispatchers).order_by("line", "slug")
    for post in posts.exclude(kind=Post.FLAGMAN):
        by_line.setdefault(post.line_id, []).append(post.slug)
    lines = [
        "",
        f"Demo logins, all with the password {PASSWORD}",
        *(f"  {one.username:15}{one.role}" for one in people.exclude(role=Role.DISPATCHER)),
        "  A dispatcher is named for the post; add -2 for the relief dispatcher:",
        *(f"    {', '.join(slugs)}" for slugs in by_line.values()),
        *(f"  So is a flagman, such as {one.slug}" for one in posts.filter(kind=Post.FLAGMAN)[:1]),
        f"The demo's books are in {settings.DATA_DIR}. Remove that folder to start afresh.",
        "",
    ]
    return "\n".join(lines)
