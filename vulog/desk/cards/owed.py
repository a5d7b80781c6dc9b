"""The desk's left side: what must be written, what partners still owe, and what was found."""

from datetime import timedelta

from vulog.desk.cards.capping import short_list
from vulog.desk.cards.debts import Debt
from vulog.desk.cards.misnumbered import misnumbered_at
from vulog.desk.cards.steps import Steps
from vulog.logbook.matching import listed
from vulog.network.models import Post
from vulog.rulebook.catalog import Catalog
from vulog.rulebook.words import localized
from vulog.watch.models import Expectation
from vulog.watch.selectors import open_findings_of, owed_by, owed_to

SOON = timedelta(hours=1)

_inbox = short_list(lambda post: owed_by(post).filter(kind=Expectation.Kind.COUNTER_ENTRY))
_follow_ups = short_list(lambda post: owed_by(post).filter(kind=Expectation.Kind.FOLLOW_UP))
_awaited = short_list(owed_to)
_findings = short_list(lambda post: open_findings_of(post).select_related("raised_by").reverse())


class Owed:
    def __init__(self, post: Post, catalog: Catalog, steps: Steps) -> None:
        inbox, follow_ups, awaited = _inbox(post), _follow_ups(post), _awaited(post)
        findings = _findings(post)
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
