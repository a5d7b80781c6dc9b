"""How things stand on each line that a person may read, the worst first."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from django.db.models import Count, Q

from vulog import clock
from vulog.audit.filtering import Territory
from vulog.logbook.models import OpenItem, Run, Shift
from vulog.logbook.situations import Situation, situations_in
from vulog.logbook.state.line_state import LineState
from vulog.network.models import Post
from vulog.rulebook.catalog import Catalog
from vulog.rulebook.words import localized
from vulog.watch.models import Finding

FAULT = "fault"
# Of each list, so that several lines fit on one screen.
SHOWN = 3


@dataclass(frozen=True)
class Staffing:
    post: Post
    shift: Shift | None
    findings: int


@dataclass(frozen=True)
class Train:
    number: str
    state: str = ""
    ends: tuple[str, ...] = ()
    has_failed: bool = False
    holds: tuple[str, ...] = ()
    awaits_report: bool = False

    @property
    def is_stuck(self) -> bool:
        return self.has_failed or bool(self.holds)


@dataclass(frozen=True)
class Matter:
    item: OpenItem
    label: str

    @property
    def is_fault(self) -> bool:
        return self.item.kind == FAULT

    @property
    def has_overrun(self) -> bool:
        return self.item.until is not None and self.item.until < clock.now()


def overview_of(territory: Territory) -> list["LineOverview"]:
    lines = [
        LineOverview(catalog, [post for post in territory.posts.values() if post.line_id == slug])
        for slug, catalog in territory.catalogs.items()
    ]
    return sorted(lines, key=lambda line: line.gravity, reverse=True)


class LineOverview:
    """Findings are those of the given posts. The rest is what any desk of the line shows."""

    def __init__(self, catalog: Catalog, posts: list[Post]) -> None:
        self.line, self._catalog = catalog.atlas.line, catalog
        self.desk = posts[0]
        state = _StateInOneGo(self.line.slug, catalog=catalog)
        matters = [Matter(item, catalog.item_label(item.kind)) for item in state.items()]
        self.matters = sorted(matters, key=lambda one: (not one.has_overrun, not one.is_fault))
        self.faults = sum(one.is_fault for one in matters)
        self.overrun = sum(one.has_overrun for one in matters)
        self.trains = self._trains(state)
        self.stuck = sum(train.is_stuck for train in self.trains)

        found = Finding.objects.filter(post__in=posts, closed_at=None)
        is_breach = Q(kind=Finding.Kind.RULE_BREACH)
        counts = found.values_list("post").annotate(Count("pk"), n=Count("pk", filter=is_breach))
        by_post = Counter({post: count for post, count, _breaches in counts})
        self.open_findings = by_post.total()
        self.breaches = sum(breaches for _post, _count, breaches in counts)
        gravest = found.alias(is_breach=is_breach).order_by("-is_breach", "raised_at", "pk")
        self.findings = list(gravest.select_related("post", "raised_by")[:SHOWN])

        staffing = [Staffing(p, state.shifts.get(p.slug), by_post[p.slug]) for p in posts]
        self.with_findings = [one for one in staffing if one.findings]
        self.staffed = [one for one in staffing if one.shift]
        # A line has dozens of crossings, and nobody is missed at them.
        self.vacant = [
            one
            for one in staffing
            if not one.shift
            and (one.findings or not (one.post.retired or one.post.kind == Post.FLAGMAN))
        ]

    @property
    def gravity(self) -> tuple[int, ...]:
        findings = self.breaches, self.open_findings
        return self.stuck, *findings, self.overrun, self.faults, len(self.trains)

    def _trains(self, state: LineState) -> list[Train]:
        situations = situations_in(state)
        trains = [
            self._train(one)
            for one in situations
            if one.run.is_on_line or one.run.grant_id or one.holds or one.awaits_report
        ]
        # A hold may name a train that has no run, or one that has long been silent.
        placed = {hold.pk for one in situations for hold in one.holds}
        held: dict[str, list[str]] = {}
        for hold in state.holds:
            if hold.pk not in placed:
                held.setdefault(hold.train, []).append(hold.kind)
        trains += [Train(number, holds=self._holds(kinds)) for number, kinds in held.items()]
        return sorted(trains, key=lambda train: (not train.is_stuck, not train.awaits_report))

    def _train(self, one: Situation) -> Train:
        places = self._catalog.atlas.places
        ends = dict.fromkeys([*one.way[:1], *one.way[-1:]])
        return Train(
            one.run.number,
            one.run.get_state_display(),
            tuple(places[slug].name for slug in ends if slug in places),
            one.has_failed,
            self._holds([hold.kind for hold in one.holds]),
            one.awaits_report,
        )

    def _holds(self, kinds: list[str]) -> tuple[str, ...]:
        roles = self._catalog.movement.holds
        return tuple(dict.fromkeys(localized(roles[kind].label) for kind in kinds))


class _StateInOneGo(LineState):
    """Without the query that each held or awaited train would cost."""

    def _run_once_called(self, number: str) -> Run | None:
        return None

    def _latest(self, number: str) -> Run | None:
        return self._by_number.get(number)

    @cached_property
    def _by_number(self) -> dict[str, Run]:
        lasting = Run.objects.filter(line=self.line, until__gte=self._lapsing_since)
        runs = list(lasting.order_by("changed_at", "until", "pk"))
        self._load_claims(runs)
        return {run.number: run for run in runs}
