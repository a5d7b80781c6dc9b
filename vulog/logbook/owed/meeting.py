"""Whether an entry is the follow-up that was owed."""

from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from django.db.models import Q

from vulog.ledger.entry import Role
from vulog.ledger.models import Book, Record
from vulog.logbook.matching import listed
from vulog.rulebook.catalog import Catalog
from vulog.rulebook.models import FollowUpRule
from vulog.text.hungarian import fold
from vulog.watch.expectations import meet
from vulog.watch.models import Expectation

# For what is owed under a rule that has since left the rulebook.
_PLAIN_RULE = FollowUpRule()


def meet_from_the_books(expectation: Expectation, catalog: Catalog) -> None:
    """What was logged before its cause was, or logged twice, still counts."""
    rule = _rule_of(expectation, catalog)
    since = expectation.event_at - timedelta(minutes=max(rule.before, rule.earlier))
    candidates = Record.objects.standing().filter(
        book__in=Book.ids_of(catalog.atlas.posts),
        occurred_at__gte=since,
        duty__in=[*expectation.accepts, *rule.ended_by],
    )
    if rule.before and (train := expectation.about.get("train")):
        # This runs for every train, so it reads only that train's entries.
        numbers = [train, *(expectation.cause.entry.known_as if expectation.cause else ())]
        candidates = candidates.filter(Q(train__in=numbers) | Q(other_train__in=numbers))
    for record in candidates.order_by("occurred_at", "pk"):
        if meets(record, expectation, catalog):
            meet(expectation, record)
            return


def meets(record: Record, expectation: Expectation, catalog: Catalog) -> bool:
    entry, rule = record.entry, _rule_of(expectation, catalog)
    if record.origin_key == expectation.source_id or entry.role in (None, Role.COPY):
        return False
    closed, released = closed_by(record), released_by(record)
    if expectation.ends_with in closed or (
        released and expectation.source and expectation.source.ref in released
    ):
        return True
    trains = [*listed(record.values.get("train")), *entry.known_as]
    if record.duty in rule.ended_by:
        return expectation.about.get("train") in trains and not _is_before(record, expectation)
    # A counter-entry repeats what has been counted, but may add its own post's part in an item.
    repeats = entry.role == Role.COUNTER and not (
        record.post_id == expectation.post_id and "item" in expectation.about
    )
    if record.duty not in expectation.accepts or repeats or _too_early(record, expectation, rule):
        return False
    if rule.before and expectation.cause and set(trains) & set(expectation.cause.entry.known_as):
        trains.append(expectation.cause.train)
    items = [entry.item, entry.leader, *closed]
    facts = record.values | {"post": record.post_id, "item": items, "train": trains}
    for name, other in rule.or_in.items():
        facts[name] = [*listed(facts.get(name)), *listed(facts.get(other))]
    return states(facts, expectation)


def states(facts: Mapping[str, Any], expectation: Expectation) -> bool:
    return all(
        fold(str(wanted)) in [fold(str(value)) for value in listed(facts.get(name))]
        for name, wanted in expectation.about.items()
    )


def closed_by(record: Record) -> list[str]:
    return [item.ref for item in record.entry.effects.closes]


def released_by(record: Record) -> list[str]:
    return [ref for event in record.entry.effects.train for ref in event.releases]


def _rule_of(expectation: Expectation, catalog: Catalog) -> FollowUpRule:
    return catalog.follow_up_rules.get(expectation.rule, _PLAIN_RULE)


def _too_early(record: Record, expectation: Expectation, rule: FollowUpRule) -> bool:
    written_after = record.origin_key > (expectation.source_id or 0)
    allowed = timedelta(minutes=max(rule.before, rule.earlier if written_after else 0))
    return _is_before(record, expectation) and record.occurred_at < expectation.event_at - allowed


def _is_before(record: Record, expectation: Expectation) -> bool:
    """What is logged as it happens comes after, even if the server's clock has stepped back."""
    return record.occurred_at < expectation.event_at and (
        record.entry.backdated or record.origin_key < (expectation.source_id or 0)
    )
