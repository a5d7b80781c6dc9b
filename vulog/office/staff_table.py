"""The columns of a staff table, and what its rows say about each person."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, timedelta

from django.utils.translation import gettext as _

from vulog import clock
from vulog.network.models import Post, Role
from vulog.office.exams import examined_rulebooks
from vulog.refusals import Invalid
from vulog.tables.dates import read_near_day
from vulog.tables.reading import Column, Row
from vulog.text.hungarian import squeeze
from vulog.text.typography import plain

COLUMNS = [
    Column("username", "Felhasználónév", required=True),
    Column("name", "Név"),
    Column("role", "Szerepkör"),
    Column("email", "E-mail-cím"),
    Column("posts", "Szolgálati helyek", ("szolgálati hely", "post")),
    Column("rulebook", "Utasítás"),
    Column("valid_until", "Vizsga érvényes", ("érvényes", "érvényesség", "vizsga lejárata")),
]
HEADINGS = {column.name: column.heading for column in COLUMNS}
_HUNGARIAN_ROLES = {
    Role.DISPATCHER: ["forgalmi szolgálattevő", "szolgálattevő"],
    Role.INSPECTOR: ["ellenőr"],
    Role.ADMINISTRATOR: ["rendszergazda"],
}


@dataclass
class Member:
    """A person's rows taken together: there is one for each exam."""

    row: int
    details: dict[str, str] = field(default_factory=dict)
    posts: set[str] = field(default_factory=set)
    exams: dict[str, date] = field(default_factory=dict)


class Staff:
    def __init__(self) -> None:
        self.members: dict[str, Member] = {}
        self._roles = _by_spelling({role.value: n for role, n in _HUNGARIAN_ROLES.items()})
        self._posts = _by_spelling({p.slug: [p.name] for p in Post.objects.filter(retired=False)})
        self._rulebooks = _by_spelling(
            {
                slug: [*rulebook.source["title"].values(), rulebook.source["reference"]]
                for slug, rulebook in examined_rulebooks().items()
            }
        )

    def add(self, row: Row) -> None:
        """Raises `Invalid`."""
        cells = {name: " ".join(cell.split()) for name, cell in row.cells.items()}
        if not cells["username"]:
            raise Invalid({"username": _("Töltse ki ezt a mezőt.")})
        member = self.members.setdefault(cells["username"].lower(), Member(row.number))
        if cells["role"]:
            cells["role"] = _find(self._roles, cells["role"], "role")
        for name in ("name", "role", "email"):
            if cells[name] and plain(member.details.setdefault(name, cells[name])) != plain(
                cells[name]
            ):
                raise Invalid({name: _("Ennél a személynél egy korábbi sorban más áll.")})
        member.posts.update(
            _find(self._posts, p, "posts") for p in self._listed(row.cells["posts"])
        )
        if cells["rulebook"] or cells["valid_until"]:
            self._add_exam(member, cells["rulebook"], cells["valid_until"])

    def _listed(self, cell: str) -> list[str]:
        parts = re.split(r"[;\n]", cell)
        # A flagman's post has a comma in its name.
        lists = ([part] if squeeze(part) in self._posts else part.split(",") for part in parts)
        return [one.strip() for listed in lists for one in listed if one.strip()]

    def _add_exam(self, member: Member, rulebook: str, valid_until: str) -> None:
        if not (rulebook and valid_until):
            missing = "valid_until" if rulebook else "rulebook"
            raise Invalid({missing: _("A vizsgához az utasítás és a dátum is kell.")})
        try:
            until = read_near_day(valid_until)
        except ValueError as error:
            raise Invalid({"valid_until": f"„{valid_until[:80]}”: {error}"}) from error
        if member.exams.setdefault(_find(self._rulebooks, rulebook, "rulebook"), until) != until:
            raise Invalid({"valid_until": _("Ennél a személynél egy korábbi sorban más áll.")})


def sample_rows() -> list[list[str]]:
    """With this installation's own posts and instructions, so that it can be imported."""
    until = f"{clock.local(clock.now()) + timedelta(days=365):%Y. %m. %d.}"
    posts = list(Post.objects.filter(retired=False).exclude(kind=Post.FLAGMAN)[:2])
    names = [post.name for post in posts]
    titles = [
        rulebook.source["title"]["hu"]
        for rulebook in examined_rulebooks().values()
        if any(map(rulebook.holds_at, posts))
    ]
    dispatcher = ["nappalos", "Nappalos szolgálattevő", "forgalmi szolgálattevő", "", *names[:1]]
    inspector = ["ellenor.minta", "Minta ellenőr", "ellenőr", "ellenor@example.org"]
    return [
        list(HEADINGS.values()),
        *([*dispatcher, title, until] for title in titles[:2]),
        [*inspector, "; ".join(names), "", ""],
    ]


def _by_spelling(names: Mapping[str, list[str]]) -> dict[str, set[str]]:
    found: dict[str, set[str]] = {}
    for slug, spellings in names.items():
        for spelling in filter(None, spellings):
            found.setdefault(squeeze(spelling), set()).add(slug)
    return found | {squeeze(slug): {slug} for slug in names}


def _find(known: Mapping[str, set[str]], typed: str, column: str) -> str:
    slugs = sorted(known.get(squeeze(typed), ()))
    if len(slugs) == 1:
        return slugs[0]
    if slugs:
        cause = _("Több is illik rá, válasszon: %(options)s.") % {"options": "; ".join(slugs)}
    else:
        cause = _("„%(typed)s” nincs a választhatók között.") % {"typed": typed[:80]}
    raise Invalid({column: cause})
