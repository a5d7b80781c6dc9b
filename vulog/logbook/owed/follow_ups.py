"""Opens and settles the entries that must follow another one, or that come round by the clock."""

from collections.abc import Iterator, Mapping
from datetime import datetime
from itertools import product
from typing import Any

from django.db.models import Q, QuerySet

from vulog import clock
from vulog.ledger.models import Book, Record
from vulog.logbook.matching import listed
from vulog.logbook.models import OpenItem
from vulog.logbook.pairing.counter_entries import deadline
from vulog.rulebook.catalog import Catalog
from vulog.rulebook.formulas import holds
from vulog.rulebook.models import FollowUpRule
from vulog.text.hungarian import fold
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
    for wanted in _called_for(record, terms, catalog):
        kept = next((e for e in before if (e.rule, e.about) == (wanted.rule, wanted.about)), None)
        if kept:
            before.remove(kept)
            _renew(kept, wanted, record)
        else:
            wanted.save(force_insert=True)
            if record.amends_id or record.content["backdated"]:
                _meet_from_the_books(wanted, catalog)
    for expectation in before:
        drop(expectation, by=record)


def start_rounds(record: Record, catalog: Catalog) -> None:
    """A periodic duty first falls due one period after the line comes into use."""
    rules = [rule for duty in catalog.duties for rule in duty.follow_ups if rule.starts]
    for rule in rules:
        rounds = _follow_ups.filter(source=None, rule=rule.limit_name)
        first = _expectation(rule, rule.at, {}, clock.minute_of(record.recorded_at), catalog)
        begun = _pending(catalog).filter(rule=rule.limit_name).exists() or rounds.exists()
        if first.status == Status.OWED and not begun:
            first.save()


def cause_awaiting(duty: str, values: Mapping[str, Any], catalog: Catalog) -> Record | None:
    """The newest entry whose follow-up such an entry would be."""
    owed = catalog.follow_ups_met_by.get(duty, set())
    pending = _pending(catalog).filter(duty__in=owed)
    return next((e.cause for e in pending.order_by("-pk") if e.about and _states(values, e)), None)


def _pending(catalog: Catalog) -> QuerySet[Expectation]:
    return _follow_ups.filter(line=catalog.atlas.line.slug, status=Status.OWED)


def _caused_by(record: Record, catalog: Catalog) -> list[Expectation]:
    rows = list(_follow_ups.filter(source=record.origin_key))
    if record.kind == Record.VOID:
        lasting = _pending(catalog).filter(ends_with=record.origin_ref)
        rows += lasting.exclude(source=record.origin_key)
    return [row for row in rows if row.status != Status.DROPPED]


def _called_for(
    record: Record, terms: Mapping[str, Any], catalog: Catalog
) -> Iterator[Expectation]:
    if record.content.get("role") != "own":
        return
    opens = bool(record.content["effects"].get("opens"))
    facts = record.values | {
        "post": record.post_id,
        "item": record.origin_ref if opens else record.content.get("item"),
    }
    for rule in record.written_as.follow_ups:
        if not holds(rule.when, terms):
            continue
        lasts = _lasting_item(rule, facts["item"], catalog) if rule.while_open else ""
        if lasts is None:
            continue
        start = record.values.get(rule.after)
        start = datetime.fromisoformat(start) if start else record.occurred_at
        stated = [name for name in rule.same if facts.get(name) is not None]
        for values in product(*(listed(facts[name]) for name in stated)):
            about = dict(zip(stated, values, strict=True))
            one = _expectation(rule, rule.at or record.post_id or "", about, start, catalog)
            one.source_id, one.cause, one.ends_with = record.origin_key, record, lasts
            one.event_at, one.due_at = record.occurred_at, deadline(record, one.due_at)
            yield one


def _lasting_item(rule: FollowUpRule, item: str | None, catalog: Catalog) -> str | None:
    items = OpenItem.objects.filter(line=catalog.atlas.line, kind=rule.while_open, closed_at=None)
    refs = list(items.order_by("pk").values_list("ref", flat=True))
    if item:
        return item if item in refs else None
    return refs[-1] if refs else None


def _expectation(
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
        event_at=start,
        due_at=start + catalog.time_limit(rule),
    )


def _renew(kept: Expectation, wanted: Expectation, record: Record) -> None:
    kept.cause, kept.event_at = record, wanted.event_at
    if kept.status == Status.MET:
        kept.save()
    else:
        restate(kept, Status(wanted.status), due_at=wanted.due_at, by=record)


def _settle(record: Record, catalog: Catalog) -> None:
    owed = catalog.follow_ups_met_by.get(record.duty, set())
    closed = _closed_items(record)
    if not owed and not closed:
        return
    pending = _pending(catalog).filter(Q(duty__in=owed) | Q(ends_with__in=closed))
    for expectation in sorted(pending, key=lambda one: one.pk):
        if _meets(record, expectation):
            meet(expectation, record)


def _reopen_what_it_met(record: Record, catalog: Catalog) -> None:
    for expectation in _follow_ups.filter(met_by=record.origin_key):
        if not _meets(record, expectation):
            restate(expectation, Status.OWED, due_at=expectation.due_at, by=record)
            _meet_from_the_books(expectation, catalog)


def _meet_from_the_books(expectation: Expectation, catalog: Catalog) -> None:
    """What was logged before its cause was, or logged twice, still counts."""
    books = [
        Book.id_of(post, kind) for post in catalog.atlas.posts for kind in ("traffic", "fault")
    ]
    later = Record.objects.standing().filter(
        book__in=books, occurred_at__gte=expectation.event_at, duty__in=expectation.accepts
    )
    for record in later.order_by("occurred_at", "pk"):
        if _meets(record, expectation):
            meet(expectation, record)
            return


def _meets(record: Record, expectation: Expectation) -> bool:
    content = record.content
    if record.origin_key == expectation.source_id or content.get("role") in (None, "copy"):
        return False
    closed = _closed_items(record)
    if expectation.ends_with in closed:
        return True
    too_early = record.occurred_at < expectation.event_at and (
        content["backdated"] or record.origin_key < (expectation.source_id or 0)
    )
    items = [content.get("item"), content.get("leader"), *closed]
    # A counter-entry repeats what has been counted, but may add its own post's part in an item.
    repeats = content["role"] == "counter" and not (
        record.post_id == expectation.post_id and "item" in expectation.about
    )
    if record.duty not in expectation.accepts or too_early or repeats:
        return False
    return _states(record.values | {"post": record.post_id, "item": items}, expectation)


def _states(facts: Mapping[str, Any], expectation: Expectation) -> bool:
    return all(
        fold(str(wanted)) in [fold(str(value)) for value in listed(facts.get(name))]
        for name, wanted in expectation.about.items()
    )


def _closed_items(record: Record) -> list[str]:
    return [item["ref"] for item in record.content.get("effects", {}).get("closes", [])]
