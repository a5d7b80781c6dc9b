"""Duties that come round by the clock. Each entry calls for the next; this keeps them coming."""

from vulog import clock
from vulog.ledger.models import Record
from vulog.logbook.owed.follow_ups import owed_under, pending_on
from vulog.rulebook.catalog import Catalog, catalog_of
from vulog.rulebook.models import FollowUpRule
from vulog.watch.models import Expectation


def start_rounds(record: Record, catalog: Catalog) -> None:
    """A round that nobody owes falls due one period after a shift begins on the line."""
    for rule in (rule for duty in catalog.duties for rule in duty.follow_ups if rule.starts):
        first = owed_under(rule, rule.at, {}, clock.minute_of(record.recorded_at), catalog)
        begun = pending_on(catalog).filter(rule=rule.limit_name).exists()
        if first.status == Expectation.Status.OWED and not begun:
            first.save()


def carry_on(expectation: Expectation, **_signal: object) -> None:
    """An inspector's closing excuses the round that was missed, and not those after it."""
    catalog = catalog_of(expectation.line_id)
    rule = _periodic_rules(catalog).get(expectation.rule)
    others = pending_on(catalog).filter(rule=expectation.rule, post=expectation.post_id)
    if rule is None or any(other.about == expectation.about for other in others):
        return
    period = catalog.time_limit(rule)
    missed = (clock.now() - expectation.due_at) // period
    following = owed_under(
        rule, expectation.post_id, expectation.about, expectation.event_at, catalog
    )
    following.due_at = expectation.due_at + (missed + 1) * period
    following.ends_with = expectation.ends_with
    following.save()


def _periodic_rules(catalog: Catalog) -> dict[str, FollowUpRule]:
    """By name: the rules that owe a duty which owes itself again, with that repeating rule."""
    rules = [rule for duty in catalog.duties for rule in duty.follow_ups]
    repeating = [
        rule
        for rule in rules
        if (rule.starts or rule.owed == rule.duty.slug)
        and not rule.after
        and catalog.time_limit(rule).total_seconds() > 0
    ]
    return {rule.limit_name: rule for rule in repeating} | {
        first.limit_name: rule
        for rule in repeating
        for first in rules
        if rule.while_open and (first.owed, first.while_open) == (rule.owed, rule.while_open)
    }
