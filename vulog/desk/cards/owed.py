"""The desk's left side: what must be written, what partners still owe, and what was found."""

from datetime import timedelta

from django.db.models import QuerySet

from vulog.desk.cards.capping import ShortList
from vulog.desk.cards.debts import Debt
from vulog.desk.cards.misnumbered import misnumbered_at
from vulog.desk.cards.steps import Steps
from vulog.desk.reading.occupied import FINDINGS
from vulog.desk.reading.scene import Scene
from vulog.logbook.matching import listed
from vulog.network.models import Post
from vulog.rulebook.catalog import Catalog
from vulog.rulebook.words import localized
from vulog.watch.models import Expectation, Finding
from vulog.watch.selectors import open_findings_of, owed_by, owed_to

SOON = timedelta(hours=1)

COUNTER_ENTRY, FOLLOW_UP = Expectation.Kind.COUNTER_ENTRY, Expectation.Kind.FOLLOW_UP


@ShortList
def _inbox(post: Post) -> QuerySet[Expectation]:
    return owed_by(post).filter(kind=COUNTER_ENTRY).select_related(None)


@ShortList
def _follow_ups(post: Post) -> QuerySet[Expectation]:
    return owed_by(post).filter(kind=FOLLOW_UP).select_related(None)


@ShortList
def _awaited(post: Post) -> QuerySet[Expectation]:
    return owed_to(post).select_related(None)


@ShortList
def _findings(post: Post) -> QuerySet[Finding]:
    return open_findings_of(post).select_related(None).reverse()


class Owed:
    def __init__(self, scene: Scene, steps: Steps) -> None:
        self.post = post = steps.post
        catalog, own, partners = scene.catalog, scene.occupied.at_post, scene.occupied.for_partner
        inbox = _inbox(post, if_any=(COUNTER_ENTRY, post.slug) in own)
        follow_ups = _follow_ups(post, if_any=(FOLLOW_UP, post.slug) in own)
        awaited = _awaited(post, if_any=(COUNTER_ENTRY, post.slug) in partners)
        findings = _findings(post, if_any=(FINDINGS, post.slug) in own | partners)
        scene.records.attach([*inbox, *follow_ups, *awaited], "cause")
        scene.records.attach(findings.rows, "raised_by")
        scene.records.attach(findings.rows, "source")
        by_cause = {finding.expectation_id: finding for finding in findings}

        def debt(one: Expectation) -> Debt:
            title = localized(one.label) or catalog.duty_title(one.duty)
            offered = steps.meeting(one) if one.post_id == post.slug else []
            train = steps.now_called(one.about.get("train", ""))
            return Debt(one, title, train, offered, _detail(one, catalog), by_cause.get(one.pk))

        self.inbox, self.follow_ups, self.awaited = (
            [debt(one) for one in rows] for rows in (inbox, follow_ups, awaited)
        )
        shown = [one.finding for one in self.inbox + self.follow_ups + self.awaited]
        self.misnumbered = misnumbered_at(post, findings.rows)
        shown += [finding for card in self.misnumbered for finding in card.findings]
        self.findings = [finding for finding in findings if finding not in shown]
        self.left_out = {
            "inbox": inbox.left_out,
            "follow_ups": follow_ups.left_out,
            "awaited": awaited.left_out,
            "findings": findings.left_out,
        }


def _detail(owed: Expectation, catalog: Catalog) -> str:
    stated, assets = owed.cause.values if owed.cause else {}, catalog.atlas.assets
    own = [
        assets[slug].name
        for name, value in owed.about.items()
        for slug in listed(value)
        if value != stated.get(name) and isinstance(slug, str) and slug in assets
        if f" {assets[slug].mark or slug} " not in f" {localized(owed.label)} "
    ]
    return ", ".join(filter(None, [owed.about.get("addressees"), *own]))
