"""Opens and settles the entries that must follow another one."""

from collections.abc import Iterator, Mapping
from datetime import datetime
from itertools import product
from typing import Any

from django.db.models import Q, QuerySet

from vulog import clock
from vulog.database.plain_sql import fetch, insert, one_of
from vulog.ledger.entry import Role
from vulog.ledger.models import Record
from vulog.logbook.matching import listed
from vulog.logbook.models import OpenItem
from vulog.logbook.owed.deadlines import deadline, start_of
from vulog.logbook.owed.meeting import closed_by, meet_from_the_books, meets, released_by, states
from vulog.logbook.owed.standing import standing_of
from vulog.rulebook.catalog import Catalog
from vulog.rulebook.formulas import evaluate, holds
from vulog.rulebook.models import FollowUpRule
from vulog.rulebook.terms import stored
from vulog.watch.expectations import drop, meet, restate
from vulog.watch.models import Expectation

Status = Expectation.Status
_follow_ups = Expectation.objects.filter(kind=Expectation.Kind.FOLLOW_UP)


def register(record: Record, terms: Mapping[str, Any], catalog: Catalog) -> None:
    """Serves a first version, a correction and a void alike."""
    if record.amends_id:
        _reopen_what_it_met(record, catalog)
    _settle(record, catalog)
    before = _caused_by(record, catalog) if record.amends_id else []
    for rule, wanted, is_over in _called_for(record, terms, catalog):
        kept = next((e for e in before if (e.rule, e.about) == (wanted.rule, wanted.about)), None)
        if kept:
            before.remove(kept)
            _renew(kept, wanted, record, rule)
        elif not is_over:
            insert(wanted)
            late = record.occurred_at < clock.minute_of(record.recorded_at)
            if record.amends_id or late or rule.before:
                meet_from_the_books(wanted, catalog)
    for expectation in before:
        drop(expectation, by=record)


def reword(record: Record) -> None:
    """For a correction that changes no value that a follow-up asks about."""
    _follow_ups.filter(source=record.origin_key).exclude(status=Status.DROPPED).update(cause=record)


def cause_awaiting(duty: str, values: Mapping[str, Any], catalog: Catalog) -> Record | None:
    """The newest entry whose follow-up such an entry would be."""
    owed = catalog.follow_ups_met_by.get(duty, set())
    pending = pending_on(catalog).filter(duty__in=owed)
    return next((e.cause for e in pending.order_by("-pk") if e.about and states(values, e)), None)


def pending_on(catalog: Catalog) -> QuerySet[Expectation]:
    return _follow_ups.filter(line=catalog.atlas.line.slug, status=Status.OWED)


def _caused_by(record: Record, catalog: Catalog) -> list[Expectation]:
    rows = list(_follow_ups.filter(source=record.origin_key))
    if record.kind == Record.VOID:
        lasting = pending_on(catalog).filter(ends_with=record.origin_ref)
        rows += lasting.exclude(source=record.origin_key)
    return [row for row in rows if row.status != Status.DROPPED]


def _called_for(
    record: Record, terms: Mapping[str, Any], catalog: Catalog
) -> Iterator[tuple[FollowUpRule, Expectation, bool]]:
    """Each with its rule, and with whether the item that it lasts for has been closed since."""
    if record.entry.role != Role.OWN:
        return
    item = record.origin_ref if record.entry.effects.opens else record.entry.item or None
    facts = record.values | {"post": record.post_id, "item": item}
    for rule in record.written_as.follow_ups:
        if not holds(rule.when, terms):
            continue
        lasts = _lasting_item(rule, record, item, catalog) if rule.while_open else None
        if rule.while_open and lasts is None:
            continue
        due_at = deadline(record, catalog.time_limit(rule), after=rule.after)
        stated = {name: listed(facts[name]) for name in rule.same if facts.get(name) is not None}
        stated |= {name: _members(source, terms) for name, source in rule.each.items()}
        for values in product(*stated.values()):
            about, post = dict(zip(stated, values, strict=True)), rule.at or record.post_id or ""
            one = owed_under(rule, post, about, record.occurred_at, catalog)
            one.source_id, one.cause, one.due_at = record.origin_key, record, due_at
            one.ends_with, one.while_staffed = lasts.ref if lasts else "", rule.while_staffed
            one.status = standing_of(one, catalog)
            yield rule, one, bool(lasts and lasts.closed_at)


def _members(expression: str, terms: Mapping[str, Any]) -> list[Any]:
    found = evaluate(expression, terms) or []
    return list(
        dict.fromkeys(stored(one) for one in ([found] if isinstance(found, str) else found))
    )


def _lasting_item(
    rule: FollowUpRule, record: Record, item: str | None, catalog: Catalog
) -> OpenItem | None:
    lasted = Q(closed_at=None)
    if record.amends_id:
        lasted |= Q(closed_at__gte=record.occurred_at)
    items = OpenItem.objects.filter(lasted, line=catalog.atlas.line, kind=rule.while_open)
    return (items.filter(ref=item) if item else items).order_by("pk").last()


def owed_under(
    rule: FollowUpRule, post: str, about: dict[str, Any], start: datetime, catalog: Catalog
) -> Expectation:
    return Expectation(
        kind=Expectation.Kind.FOLLOW_UP,
        status=Status.EXCUSED if catalog.atlas.posts[post].on_paper else Status.OWED,
        line_id=catalog.atlas.line.slug,
        post_id=post,
        duty=rule.owed,
        rule=rule.limit_name,
        label=rule.label,
        accepts=[rule.owed, *rule.or_else],
        about=about | rule.expects,
        subject="" if "train" in rule.or_in else about.get("train", ""),
        event_at=start,
        due_at=start + catalog.time_limit(rule),
    )


def _renew(kept: Expectation, wanted: Expectation, record: Record, rule: FollowUpRule) -> None:
    moved = kept.cause and start_of(kept.cause, rule.after) != start_of(record, rule.after)
    kept.cause, kept.event_at = record, wanted.event_at
    if moved and kept.status != Status.MET:
        restate(kept, Status(wanted.status), due_at=wanted.due_at, by=record)
    else:
        kept.save()


def _settle(record: Record, catalog: Catalog) -> None:
    concerned = Q()
    if owed := catalog.follow_ups_met_by.get(record.duty):
        trains = [*listed(record.values.get("train")), *record.entry.known_as]
        if keys := _owed_about(trains, owed, catalog):
            concerned |= Q(pk__in=keys)
    if closed := closed_by(record):
        concerned |= Q(ends_with__in=closed)
    if released := released_by(record):
        concerned |= Q(source__in=Record.objects.at_refs(released))
    pending = pending_on(catalog).filter(concerned) if concerned else []
    for expectation in sorted(pending, key=lambda one: one.pk):
        if meets(record, expectation, catalog):
            meet(expectation, record)


def _owed_about(trains: list[str], duties: set[str], catalog: Catalog) -> list[int]:
    """Most saves ask this, and find nothing."""
    (among, listed_duties), (_among, subjects) = one_of(sorted(duties)), one_of(["", *trains])
    rows = fetch(
        "SELECT id FROM watch_expectation WHERE status = 'owed' AND kind = 'follow-up' "
        f"AND line_id = %s AND duty {among} AND subject {among}",
        *(catalog.atlas.line.slug, listed_duties, subjects),
    )
    return [key for (key,) in rows]


def _reopen_what_it_met(record: Record, catalog: Catalog) -> None:
    for expectation in _follow_ups.filter(met_by=record.origin_key):
        if not meets(record, expectation, catalog):
            restate(
                expectation, standing_of(expectation, catalog), due_at=expectation.due_at, by=record
            )
            meet_from_the_books(expectation, catalog)
