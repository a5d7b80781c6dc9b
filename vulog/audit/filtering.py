"""Turns query parameters into a `Scope` that stays within what the person may read."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from django.db import connection
from django.utils.datastructures import MultiValueDict
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from vulog.audit.scope import ANY_FINDING, OPEN_FINDING, POST_BOOKS, Scope
from vulog.clock.typed_times import read_date
from vulog.ledger.models import BookKind
from vulog.network.models import Person, Post, Role
from vulog.refusals import Invalid, NotAllowed
from vulog.rulebook.catalog import Catalog, catalog_at
from vulog.text.typography import plain
from vulog.watch.models import Finding

LONGEST_VALUE = 200
PARAMETERS = {
    "q": 'Words or "phrases" that the text or the author\'s name holds, in any case or accents.',
    "post": "A post's slug; may be repeated. Default: all that the person may read.",
    "book": "traffic, fault, order, finding or system; may be repeated. Default: all but system.",
    "from": "The first local day of the events.",
    "to": "The last local day of the events, included.",
    "duty": "A duty's slug.",
    "train": "A train number.",
    "person": "The author's user name, or a part of the name.",
    "asset": "An asset's slug.",
    "finding": "A kind of finding, `open` or `any`: the findings and the entries they are about.",
}
FINDING_CHOICES = {
    ANY_FINDING: gettext_lazy("Bármilyen megállapítással"),
    OPEN_FINDING: gettext_lazy("Nyitott megállapítással"),
    **dict(Finding.Kind.choices),
}


class Territory:
    """The posts whose books a person may read, with their lines' catalogs. It costs one query."""

    def __init__(self, person: Person) -> None:
        self.person = person
        reads = person.is_active and person.role != Role.ADMINISTRATOR
        rows = _grants_of(person) if reads else []
        granted = {slug for slug, _line, _revision in rows}
        lines = sorted({(line, revision) for _slug, line, revision in rows})
        self.catalogs: dict[str, Catalog] = {line: catalog_at(line, at) for line, at in lines}
        posts = (post for one in self.catalogs.values() for post in one.atlas.posts.values())
        # Every crossing has a flagman's post; they would bury the stations in any list.
        stations_first = sorted(posts, key=lambda post: post.kind == Post.FLAGMAN)
        self.posts = {post.slug: post for post in stations_first if post.slug in granted}

    @property
    def includes_system_book(self) -> bool:
        """It tells of every post, so it is for an inspector of them all."""
        others = Post.objects.filter(retired=False).exclude(kind=Post.FLAGMAN)
        return self.person.role == Role.INSPECTOR and not others.exclude(pk__in=self.posts).exists()

    def scope(self, asked: Mapping[str, Any]) -> Scope:
        """See `PARAMETERS`. Raises `NotAllowed`, or `Invalid` with a message for each one."""
        given = {name: _values(asked, name) for name in PARAMETERS}
        one = {name: values[-1] if values else "" for name, values in given.items()}
        posts, books = given["post"] or list(self.posts), given["book"] or list(POST_BOOKS)
        if not posts or not set(posts) <= set(self.posts):
            raise NotAllowed(_("Ennek a szolgálati helynek a naplóit nem olvashatja."))
        if BookKind.SYSTEM in books and not self.includes_system_book:
            raise NotAllowed(
                _("A rendszernaplót az olvashatja, aki minden szolgálati hely ellenőre.")
            )
        errors = {
            name: _("Legfeljebb %(limit)s látható karakter lehet.") % {"limit": LONGEST_VALUE}
            for name, value in one.items()
            if len(value) > LONGEST_VALUE or not value.isprintable()
        }
        if not set(books) <= set(BookKind.values):
            errors["book"] = _("Nincs ilyen napló.")
        if one["finding"] and one["finding"] not in FINDING_CHOICES:
            errors["finding"] = _("Nincs ilyen fajtájú megállapítás.")
        first, last = _day(one, "from", errors), _day(one, "to", errors)
        if first and last and last < first:
            errors["to"] = _("Az utolsó nap nem lehet korábbi az elsőnél.")
        if errors:
            raise Invalid(errors)
        one["train"] = plain(one["train"]).replace(" ", "")
        narrowing = {name: one[name] for name in Scope.NARROWING}
        return Scope(posts=tuple(posts), books=tuple(books), first=first, last=last, **narrowing)


def read_scope(person: Person, asked: Mapping[str, Any]) -> Scope:
    """For a `QueryDict` or a plain mapping; see `Territory.scope`."""
    return Territory(person).scope(asked)


def parameters_of(scope: Scope) -> dict[str, Any]:
    """What `read_scope` reads back as the same scope."""
    days = {
        name: day.isoformat() for name, day in (("from", scope.first), ("to", scope.last)) if day
    }
    return {"post": list(scope.posts), "book": list(scope.books), **days, **scope.narrowing}


def _grants_of(person: Person) -> list[tuple[str, str, str]]:
    # Plain SQL: every search asks this, and building the query would cost more than running it.
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT post.slug, line.slug, line.revision FROM network_person_posts AS granted "
            "JOIN network_post AS post ON post.slug = granted.post_id "
            "JOIN network_line AS line ON line.slug = post.line_id WHERE granted.person_id = %s",
            [person.pk],
        )
        return list(cursor.fetchall())


def _values(asked: Mapping[str, Any], name: str) -> list[str]:
    given = asked.getlist(name) if isinstance(asked, MultiValueDict) else asked.get(name)
    listed = given if isinstance(given, list | tuple) else [given]
    cleaned = (" ".join(str(value).split()) for value in listed if value is not None)
    return list(dict.fromkeys(filter(None, cleaned)))


def _day(typed: Mapping[str, str], name: str, errors: dict[str, str]) -> date | None:
    try:
        return read_date(typed[name]) if typed[name] else None
    except ValueError as error:
        errors[name] = str(error)
        return None
