"""Keeps expectations true as entries are written, corrected and voided."""

from vulog.database.plain_sql import insert
from vulog.ledger.models import Record
from vulog.logbook.owed.deadlines import deadline
from vulog.logbook.owed.standing import standing_of
from vulog.logbook.pairing.comparison import compare
from vulog.logbook.pairing.partners import Partnering, Side, plan_partners, sides_of, window_of
from vulog.logbook.pairing.waiting import (
    COUNTER_ENTRY,
    answerable,
    links_of,
    partner_entry,
    subject_of,
)
from vulog.logbook.state.formula_terms import terms_in
from vulog.logbook.state.line_state import LineState
from vulog.network.models import Post
from vulog.rulebook.catalog import Catalog
from vulog.watch.expectations import drop, meet, restate
from vulog.watch.models import Expectation

Status = Expectation.Status


def register(record: Record, plan: Partnering, catalog: Catalog) -> None:
    """For a first version."""
    for pair in plan.answers:
        _answer(pair, record, catalog)
    for post, side in plan.asks:
        insert(_asking(Expectation(), record, post, side, catalog))


def reregister(
    record: Record, plan: Partnering, catalog: Catalog, *, same_message: bool = False
) -> None:
    """For a correction or a void. Pairs that still hold are kept, the rest dissolved."""
    asks = {post.slug: (post, side) for post, side in plan.asks}
    answers = {pair.pk: pair for pair in plan.answers}
    for link in links_of(record):
        other = partner_entry(link, record)
        if link.source_id != record.origin_key:
            if answers.pop(link.pk, None) and other:
                compare(link, record, other, catalog.atlas, again=True)
            else:
                _reopen(link, record, catalog)
        elif link.post_id in asks and (
            other is None or same_message or _still_pair(record, other, asks[link.post_id][1])
        ):
            _renew(link, record, other, *asks.pop(link.post_id), catalog)
        else:
            drop(link, by=record)
            if other:
                _pair_anew(other, link.partner_id or "", catalog)
    register(record, Partnering(list(answers.values()), list(asks.values())), catalog)


def reword(record: Record) -> None:
    """For a correction that changes no fact: its partners are shown the new wording."""
    links = Expectation.objects.filter(source=record.origin_key, kind=COUNTER_ENTRY)
    links.exclude(status=Status.DROPPED).update(cause=record)


def _answer(pair: Expectation, record: Record, catalog: Catalog) -> None:
    meet(pair, record)
    if pair.cause:
        compare(pair, record, pair.cause, catalog.atlas, again=False)


def _asking(
    row: Expectation, record: Record, post: Post, side: Side, catalog: Catalog
) -> Expectation:
    own = catalog.atlas.posts[record.post_id or ""]
    row.kind, row.duty, row.line_id = COUNTER_ENTRY, record.duty, own.line_id
    row.post_id, row.partner_id = post.slug, own.slug
    row.source_id, row.cause_id = record.origin_key, record.pk
    row.subject = subject_of(record.written_as, record.values)
    row.while_staffed = side.staffed_post(own, post)
    if row.event_at != record.occurred_at:
        row.event_at = record.occurred_at
        row.due_at = deadline(record, catalog.time_limit(side.rule))
    row.status = row.status or standing_of(row, catalog)
    return row


def _still_pair(record: Record, other: Record, side: Side) -> bool:
    same = subject_of(record.written_as, record.values) == subject_of(
        other.written_as, other.values
    )
    return same and abs(record.occurred_at - other.occurred_at) <= window_of([side])


def _renew(
    link: Expectation,
    record: Record,
    other: Record | None,
    post: Post,
    side: Side,
    catalog: Catalog,
) -> None:
    before = (link.event_at, link.while_staffed)
    _asking(link, record, post, side, catalog)
    if other:
        link.save()
        compare(link, record, other, catalog.atlas, again=True)
    elif before == (link.event_at, link.while_staffed):
        link.save()
    else:
        restate(link, standing_of(link, catalog), due_at=link.due_at, by=record)


def _reopen(link: Expectation, by: Record, catalog: Catalog) -> None:
    """The answer is gone, unless the post has written the same message once more."""
    restate(link, standing_of(link, catalog), due_at=link.due_at, by=by)
    if link.cause and (spare := _spare_entry(link.cause, link.post_id, catalog, but=by)):
        drop(spare, by=by)
        if spare.cause:
            _answer(link, spare.cause, catalog)


def _spare_entry(
    record: Record, post: str, catalog: Catalog, but: Record | None = None
) -> Expectation | None:
    own = catalog.atlas.posts[record.post_id or ""]
    sides = _sides(record, catalog)
    waiting = (
        answerable(own, record.written_as, record.values, record.occurred_at, sides)
        if sides
        else []
    )
    left_out = but.origin_key if but else None
    return next((w for w in waiting if w.partner_id == post and w.source_id != left_out), None)


def _pair_anew(record: Record, post: str, catalog: Catalog) -> None:
    """The entry that this one answered is gone, so now this one waits for `post`."""
    sides = [side for side in _sides(record, catalog) if post in side.slugs]
    spare = _spare_entry(record, post, catalog)
    plan = plan_partners(sides[:1], [post], [spare] if spare else [])
    plan.asks = [(partner, side) for partner, side in plan.asks if partner.slug == post]
    register(record, plan, catalog)


def _sides(record: Record, catalog: Catalog) -> list[Side]:
    state = LineState(catalog.atlas.line.slug, at=record.position, catalog=catalog)
    terms = terms_in(state, record)
    return sides_of(record.written_as, catalog.atlas.posts[record.post_id or ""], catalog, terms)
