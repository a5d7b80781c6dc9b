"""A line's current rulebooks and network in memory, so that writing an entry reads none of it."""

from collections import defaultdict
from datetime import timedelta
from functools import cached_property, lru_cache

from django.db.models import Q

from vulog.network.atlas import Atlas
from vulog.network.models import Line, Post
from vulog.rulebook.models import CounterEntryRule, Duty, FollowUpRule, Rulebook, TimeLimit
from vulog.rulebook.schemas.movement import MovementSpec, TimesSpec
from vulog.rulebook.words import localized


class Catalog:
    """Shared between threads: read it, never change it."""

    def __init__(self, line: str) -> None:
        self.atlas = Atlas.read(line)
        current = Rulebook.objects.filter(Q(line=line) | Q(line=None), current=True)
        # Common rulebooks first, so that a line's refinement takes their place.
        self.rulebooks = sorted(current, key=lambda rulebook: rulebook.line_id is not None)
        self.duties = [duty for one in self.rulebooks for duty in _duties_in(one.id).values()]
        self._limits = dict(TimeLimit.objects.values_list("name", "minutes"))
        self._at: dict[str, dict[str, Duty]] = {}

    def duties_at(self, post: Post) -> dict[str, Duty]:
        if post.slug not in self._at:
            self._at[post.slug] = {duty.slug: duty for duty in self.duties if duty.holds_at(post)}
        return self._at[post.slug]

    def rulebooks_at(self, post: Post) -> list[Rulebook]:
        return [rulebook for rulebook in self.rulebooks if rulebook.holds_at(post)]

    def time_limit(self, rule: CounterEntryRule | FollowUpRule) -> timedelta:
        return timedelta(minutes=self._limits.get(rule.limit_name, rule.within))

    def item_label(self, kind: str) -> str:
        labels = (rulebook.source["items"].get(kind) for rulebook in reversed(self.rulebooks))
        return localized(next(filter(None, labels), None)) or kind

    def duty_title(self, slug: str) -> str:
        return str(self._by_slug.get(slug, slug))

    @cached_property
    def _by_slug(self) -> dict[str, Duty]:
        return {duty.slug: duty for duty in self.duties}

    @cached_property
    def movement(self) -> MovementSpec:
        tables = (rulebook.source.get("movement", {}) for rulebook in self.rulebooks)
        return MovementSpec.joined(map(MovementSpec.model_validate, tables))

    @cached_property
    def times(self) -> TimesSpec:
        return self.movement.times or TimesSpec()

    @cached_property
    def follow_ups_met_by(self) -> dict[str, set[str]]:
        """For each duty, the owed duties that an entry of it can settle."""
        owed = defaultdict(set)
        for duty in self.duties:
            for rule in duty.follow_ups:
                for slug in (rule.owed, *rule.or_else, *rule.ended_by):
                    owed[slug].add(rule.owed)
        return dict(owed)

    @cached_property
    def fields_that_follow_ups_ask(self) -> set[str]:
        rules = [rule for duty in self.duties for rule in duty.follow_ups]
        return {
            name
            for rule in rules
            for name in (*rule.same, *rule.expects, *rule.each, *rule.or_in.values())
        }

    @cached_property
    def follow_up_rules(self) -> dict[str, FollowUpRule]:
        return {rule.limit_name: rule for duty in self.duties for rule in duty.follow_ups}


def catalog_of(line: Line | str) -> Catalog:
    """Given a `Line` row it costs no query; given a slug, one."""
    if isinstance(line, str):
        line = Line.objects.get(slug=line)
    return catalog_at(line.slug, line.revision)


@lru_cache(maxsize=1024)
def catalog_at(line: str, revision: str) -> Catalog:
    return Catalog(line)


def duty_version(rulebook: str, slug: str) -> Duty:
    """A duty as one version of its rulebook had it."""
    return _duties_in(rulebook)[slug]


@lru_cache(maxsize=2048)
def _duties_in(rulebook: str) -> dict[str, Duty]:
    """A version never changes, so all lines share one copy of the common duties."""
    duties = Duty.objects.filter(rulebook=rulebook).prefetch_related(
        "rulebook", "dutyfield_set", "counterentryrule_set", "followuprule_set", "guardrule_set"
    )
    return {duty.slug: duty for duty in duties}
