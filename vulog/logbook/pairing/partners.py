"""Which posts must log an entry too, and which of their entries it answers."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import timedelta
from typing import Any

from django.utils.translation import gettext as _

from vulog.network.atlas import Atlas
from vulog.network.models import Post
from vulog.rulebook.catalog import Catalog
from vulog.rulebook.formulas import holds
from vulog.rulebook.models import CounterEntryRule, Duty
from vulog.watch.models import Expectation


@dataclass(frozen=True)
class Side:
    """A counter-entry rule as one post sees it."""

    rule: CounterEntryRule
    candidates: list[Post]
    choose: str

    @property
    def slugs(self) -> set[str]:
        return {post.slug for post in self.candidates}

    def staffed_post(self, own: Post, partner: Post) -> str:
        """The post that must be staffed for the counter-entry to be owed, if there is one."""
        name = self.rule.while_staffed
        return next((post.slug for post in (own, partner) if post.is_among([name])), name)


@dataclass
class Partnering:
    answers: list[Expectation] = field(default_factory=list)
    asks: list[tuple[Post, Side]] = field(default_factory=list)
    error: str = ""

    @property
    def errors(self) -> dict[str, str]:
        return {"partners": self.error} if self.error else {}

    @property
    def slugs(self) -> list[str]:
        answered = [pair.partner_id for pair in self.answers if pair.partner_id]
        return answered + [post.slug for post, _side in self.asks]


def sides_of(
    duty: Duty, post: Post, catalog: Catalog, terms: Mapping[str, Any] | None = None
) -> list[Side]:
    """Without `terms`, every rule that could apply: what a form needs to offer partners."""
    return [
        side
        for rule in duty.counter_rules
        if terms is None or holds(rule.when, terms)
        for side in _side(rule, post, catalog.atlas, terms)
        if side.candidates
    ]


def window_of(sides: Sequence[Side]) -> timedelta:
    return timedelta(minutes=max(side.rule.window for side in sides))


def plan_partners(
    sides: Sequence[Side], named: Sequence[str], waiting: Sequence[Expectation]
) -> Partnering:
    """`waiting` holds what the entry could answer, the best first."""
    plan = Partnering()
    possible = {slug for side in sides for slug in side.slugs}
    if stranger := next((slug for slug in named if slug not in possible), None):
        plan.error = _("Ezt a közleményt nem ezzel a szolgálati hellyel kell előjegyezni: %s.")
        plan.error %= stranger
        return plan
    for side in sides:
        chosen = _chosen(side, named, waiting)
        if not chosen and side.choose in ("one", "some"):
            plan.error = _("Válassza ki, melyik szolgálati hellyel váltotta a közleményt.")
        elif len(chosen) > 1 and side.choose == "one":
            plan.error = _("Egy szolgálati helyet válasszon.")
        for post in chosen:
            if post.slug in plan.slugs:
                continue
            if pair := next((pair for pair in waiting if pair.partner_id == post.slug), None):
                plan.answers.append(pair)
            else:
                plan.asks.append((post, side))
    if plan.answers and plan.asks:
        # A third post that the first writer has already asked writes the message once.
        sources = [pair.source_id for pair in plan.answers]
        rows = Expectation.objects.filter(source__in=sources, kind=Expectation.Kind.COUNTER_ENTRY)
        asked = set(rows.exclude(status=Expectation.Status.DROPPED).values_list("post", flat=True))
        plan.asks = [(post, side) for post, side in plan.asks if post.slug not in asked]
    return plan


def _chosen(side: Side, named: Sequence[str], waiting: Sequence[Expectation]) -> list[Post]:
    if side.choose == "all":
        return side.candidates
    slugs = [slug for slug in named if slug in side.slugs]
    slugs = slugs or [pair.partner_id for pair in waiting if pair.partner_id in side.slugs][:1]
    return [post for post in side.candidates if post.slug in slugs]


def _side(
    rule: CounterEntryRule, post: Post, atlas: Atlas, terms: Mapping[str, Any] | None
) -> Iterator[Side]:
    if not rule.posts or post.is_among(rule.posts):
        names, choose = rule.partners, rule.choose
    elif not rule.partners or post.is_among(rule.partners):
        names, choose = rule.posts, "one"
    else:
        return
    if terms is not None and not holds(rule.asks_when, terms):
        choose = "optional"
    elif rule.choose == "told":
        yield Side(rule, _told(names, post, atlas, terms), "all")
        return
    everyone = [p.slug for p in atlas.posts.values() if p.kind != Post.FLAGMAN]
    crossing = terms and (terms.get("crossing") or terms.get("asset"))
    candidates = [
        other
        for other in atlas.posts_among(names or everyone)
        # Of the flagmen, only the one at the entry's crossing is meant.
        if other.slug != post.slug and (other.kind != Post.FLAGMAN or crossing == other.crossing_id)
    ]
    yield Side(rule, candidates, "all" if len(candidates) == 1 and choose != "optional" else choose)


def _told(
    names: list[str], post: Post, atlas: Atlas, terms: Mapping[str, Any] | None
) -> list[Post]:
    """Of these posts, those that the writer has exchanged a message about the train with."""
    others = [p for p in atlas.posts_among(names or list(atlas.posts)) if p.slug != post.slug]
    if terms is None:
        return [other for other in others if names or other.kind != Post.FLAGMAN]
    return [other for other in others if other.slug in terms["known"].told_with(post.slug)]
