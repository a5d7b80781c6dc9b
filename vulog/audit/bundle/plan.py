"""What a bundle is to hold, fixed at the instant in which the books' heads are read."""

from dataclasses import dataclass
from typing import Any, Literal

from django.conf import settings
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from vulog import clock
from vulog.audit.bundle.selection import Selection
from vulog.audit.scope import Scope
from vulog.ledger.checkpoints import heads_of
from vulog.ledger.models import Book, Checkpoint
from vulog.network.models import Person

Coverage = Literal["whole", "period", "extract"]
_FILTER_NAMES = {
    "q": gettext_lazy("szöveg"),
    "duty": gettext_lazy("bejegyzés"),
    "train": gettext_lazy("vonat"),
    "person": gettext_lazy("személy"),
    "asset": gettext_lazy("berendezés"),
    "finding": gettext_lazy("megállapítás"),
}


@dataclass(frozen=True, kw_only=True)
class Parts:
    pdf: bool = False
    xlsx: bool = False
    # For a period: also every later record of its books, which proves that none was left out.
    proof: bool = True


def coverage_of(scope: Scope, parts: Parts) -> Coverage:
    if scope.narrowing:
        return "extract"
    if scope.first or scope.last:
        return "period" if parts.proof else "extract"
    return "whole"


class Plan:
    def __init__(self, scope: Scope, parts: Parts, by: Person | None = None) -> None:
        self.scope, self.parts, self.by = scope, parts, by
        self.coverage = coverage_of(scope, parts)
        self.proven = self.coverage != "extract"
        # Before the heads, so that no checkpoint in the bundle is newer than they are.
        self.last_checkpoint = Checkpoint.objects.order_by("pk").last()
        self.heads = heads_of(scope.book_ids)
        self.created_at = clock.now()
        books = Book.objects.select_related("post").in_bulk(list(self.heads))
        self.selections = [
            Selection(books[book], length, head, scope, self.proven)
            for book, (length, head) in self.heads.items()
        ]

    @property
    def count(self) -> int:
        return sum(selection.count for selection in self.selections)

    @property
    def size(self) -> int:
        return sum(selection.size for selection in self.selections)

    @property
    def subject(self) -> str:
        """Whose books these are, leaving out posts that have never written."""
        books = [one.book for one in self.selections if one.length]
        books = books or [one.book for one in self.selections]
        names = (book.post.name if book.post else _("rendszernapló") for book in books)
        return ", ".join(dict.fromkeys(names))

    @property
    def notice(self) -> str:
        """One line on what this is, for the index, each sheet and each printed page."""
        first, last = self.scope.first, self.scope.last
        days = [f"{day:%Y. %m. %d.}" if day else "…" for day in (first, last)]
        said = [_("Időszak: %s") % " – ".join(days)] if first or last else []
        if narrowing := self.scope.narrowing:
            asked = "; ".join(f"{_FILTER_NAMES[name]}: {one}" for name, one in narrowing.items())
            said.append(_("Szűrő – %s") % asked)
        if self.coverage == "extract":
            said.insert(0, _("KIVONAT, nem a teljes napló"))
        notice = " · ".join(said) or _("Teljes napló")
        return " · ".join([_("MINTA"), notice]) if settings.DEMO else notice

    def manifest(self) -> dict[str, Any]:
        start, end = self.scope.start, self.scope.end
        return {
            "format": "vulog-bundle",
            "version": 1,
            "created_at": clock.stamp(self.created_at),
            "created_by": self.by and {"username": self.by.username, "name": self.by.name},
            "specimen": settings.DEMO,
            "coverage": self.coverage,
            "start": start and clock.stamp(start),
            "end": end and clock.stamp(end),
            "filter": self.scope.narrowing,
            "books": [self._listed(selection) for selection in self.selections],
        }

    def _listed(self, selection: Selection) -> dict[str, Any]:
        listed = {"id": selection.book.id, "records": selection.count}
        if not self.proven:
            # Not even how much there is beside the extract.
            return listed
        return listed | {
            "first": selection.first,
            "length": selection.length,
            "head": selection.head,
        }
