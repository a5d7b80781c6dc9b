"""The one filter behind the search page, the API and the export."""

from dataclasses import dataclass
from datetime import date, datetime

from django.db.models import Q

from vulog import clock
from vulog.audit.search import matching
from vulog.database.plain_sql import among
from vulog.ledger.models import Book, BookKind, Record
from vulog.ledger.models.records import RecordQuerySet
from vulog.network.models import Person, Post
from vulog.text.hungarian import fold
from vulog.watch.models import Finding

POST_BOOKS = tuple(kind.value for kind in BookKind if kind != BookKind.SYSTEM)
ANY_FINDING, OPEN_FINDING = "any", "open"


@dataclass(frozen=True, kw_only=True)
class Scope:
    """It checks no rights: `filtering.read_scope` makes one from what a person asks for."""

    # These pick single records out of the books' period, and so make an export an extract.
    NARROWING = ("q", "duty", "train", "person", "asset", "finding")

    posts: tuple[str, ...]
    books: tuple[str, ...] = POST_BOOKS
    # Local days of the event, both included.
    first: date | None = None
    last: date | None = None
    q: str = ""
    duty: str = ""
    train: str = ""
    person: str = ""
    asset: str = ""
    finding: str = ""

    @classmethod
    def everything(cls) -> "Scope":
        posts = Post.objects.values_list("slug", flat=True)
        return cls(posts=tuple(posts), books=tuple(BookKind.values))

    @property
    def book_ids(self) -> list[str]:
        kinds = [kind for kind in self.books if kind != BookKind.SYSTEM]
        ids = [Book.id_of(post, kind) for post in self.posts for kind in kinds]
        return [*ids, Book.SYSTEM] if BookKind.SYSTEM in self.books else ids

    @property
    def start(self) -> datetime | None:
        return clock.span_of_days(self.first, self.first)[0] if self.first else None

    @property
    def end(self) -> datetime | None:
        """The first moment after the period."""
        return clock.span_of_days(self.last, self.last)[1] if self.last else None

    @property
    def narrowing(self) -> dict[str, str]:
        return {name: getattr(self, name) for name in self.NARROWING if getattr(self, name)}

    def records(self, keys: range | None = None) -> RecordQuerySet:
        """The last written first. Page by `pk`, which follows the order of writing."""
        return Record.objects.filter(self._books(), self.condition(keys)).order_by("-pk")

    def condition(self, keys: range | None = None) -> Q:
        """All but the choice of books."""
        wanted = matching(self.q, keys)
        if self.first:
            wanted &= Q(occurred_at__gte=self.start)
        if self.last:
            wanted &= Q(occurred_at__lt=self.end)
        if self.duty:
            wanted &= Q(duty=self.duty) | self._in_finding_book(Q(duty=self.duty))
        if self.train:
            wanted &= Q(train=self.train) | Q(other_train=self.train)
        if self.person:
            wanted &= Q(author__in=_people_called(self.person))
        if self.asset:
            wanted &= Q(assets__contains=f" {self.asset} ")
        if self.finding:
            wanted &= self._with_finding()
        return wanted

    def _books(self) -> Q:
        if self.first or self.last or BookKind.SYSTEM in self.books:
            return Q(book__in=among(self.book_ids))
        # Offered the index on the book, SQLite would sort whole books to find their newest page.
        left_out = [kind for kind in POST_BOOKS if kind not in self.books]
        others = [Book.id_of(post, kind) for post in self.posts for kind in left_out]
        posts = Q(post__in=among(self.posts))
        return posts & ~Q(book__in=among(others)) if others else posts

    def _with_finding(self) -> Q:
        """The findings themselves, and every version of the entries that they are about."""
        special = {ANY_FINDING: Q(), OPEN_FINDING: Q(closed_at=None)}
        which = special.get(self.finding, Q(kind=self.finding))
        mine = Q(post__in=self.posts) | Q(partner__in=self.posts)
        entries = Finding.objects.filter(which, mine).values("source")
        return self._in_finding_book(which) | Q(pk__in=entries) | Q(origin__in=entries)

    def _in_finding_book(self, which: Q) -> Q:
        findings = Finding.objects.filter(which, post__in=self.posts)
        return Q(pk__in=findings.values("raised_by")) | Q(pk__in=findings.values("closed_by"))


def _people_called(typed: str) -> list[int]:
    """The owner of that user name, or else everybody whose name holds it."""
    people, wanted = Person.objects.values_list("pk", "username", "name"), fold(typed)
    exact = [pk for pk, username, _name in people if username == typed]
    return exact or [
        pk for pk, user, name in people if wanted in fold(name) or wanted == fold(user)
    ]
