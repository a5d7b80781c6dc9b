"""Works out again what recovered entries owed and answered, and indexes recovered findings."""

from django.db.models import Q

from vulog.ledger.entry import Moment, Part
from vulog.ledger.models import Record
from vulog.logbook.commit.write import follow_shift, follow_void
from vulog.logbook.owed import follow_ups
from vulog.logbook.pairing import counter_entries
from vulog.logbook.pairing.partners import Partnering, Side, sides_of
from vulog.logbook.state.formula_terms import terms_in
from vulog.logbook.state.line_state import LineState
from vulog.rulebook.catalog import Catalog
from vulog.watch.contents import Raised
from vulog.watch.findings import expectation_waived
from vulog.watch.models import Expectation, Finding

Status = Expectation.Status


class _Raised(Raised):
    duty: str
    partner: str | None
    due_at: Moment | None = None
    # For a mismatch: the partner's entry.
    other: str = ""


class _Closed(Part):
    closes: str
    closing: str


def follow_entry(record: Record, catalog: Catalog) -> None:
    """As `logbook.commit.write` does, with the partners that the record itself names."""
    if record.kind == Record.VOID:
        if record.amends and not record.amends.is_copy:
            follow_void(record, catalog)
        return
    if record.is_copy:
        return
    post, old = catalog.atlas.posts[record.post_id or ""], record.amends
    terms = terms_in(LineState(post.line_id, at=record.position, catalog=catalog), record)
    # A condition may have held then and not now, and the record says who was asked.
    sides = sides_of(record.written_as, post, catalog, terms)
    plan = _partnering(record, [*sides, *sides_of(record.written_as, post, catalog)])
    (counter_entries.reregister if old else counter_entries.register)(record, plan, catalog)
    follow_ups.register(record, terms, catalog)
    if record.written_as.does.shift:
        follow_shift(record, post, old, catalog)


def _partnering(record: Record, sides: list[Side]) -> Partnering:
    answered = Expectation.objects.filter(
        kind=Expectation.Kind.COUNTER_ENTRY,
        post=record.post_id,
        source__in=Record.objects.at_refs(record.entry.answers),
    )
    plan = Partnering(list(answered.exclude(status=Status.DROPPED)))
    # A partner whose own entry was not witnessed has still written it.
    heard = {ref.rpartition(".")[0] for ref in record.entry.answers}
    for side in sides:
        for post in side.candidates:
            if post.slug in record.entry.partners and post.slug not in {*heard, *plan.slugs}:
                plan.asks.append((post, side))
    return plan


def follow_finding(record: Record) -> None:
    if record.kind == "finding":
        _index(record, _Raised.of(record.body))
    elif record.kind == "finding-closed":
        _close(record, _Closed.model_validate(record.content))


def _index(record: Record, raised: _Raised) -> None:
    about = Record.objects.at_refs([raised.about or ""]).first()
    source = about.origin_key if about else None
    expectation = _cause_of(record, raised, source)
    if expectation and raised.due_at:
        expectation.flagged = True
        expectation.save(update_fields=["flagged"])
    Finding.objects.create(
        kind=raised.finding,
        post_id=record.post_id or "",
        partner_id=raised.partner,
        duty=raised.duty,
        text=record.text.partition(". ")[2],
        source_id=source,
        expectation=expectation,
        raised_by=record,
        raised_at=record.recorded_at,
    )


def _cause_of(record: Record, raised: _Raised, source: int | None) -> Expectation | None:
    if raised.due_at:
        which = Q(post=record.post_id, source=source, due_at=raised.due_at)
    elif other := Record.objects.at_refs([raised.other]).first():
        both = [source, other.origin_key]
        which = Q(kind=Expectation.Kind.COUNTER_ENTRY, source__in=both, met_by__in=both)
    else:
        return None
    standing = Finding.objects.filter(post=record.post_id, kind=raised.finding, closed_at=None)
    taken = standing.exclude(expectation=None).values("expectation")
    found = Expectation.objects.filter(which, duty=raised.duty).exclude(pk__in=taken)
    # Of twins, the one that was met in time raised nothing.
    in_time = Q(status=Status.MET, flagged=False) if raised.due_at else Q(pk=None)
    return found.exclude(in_time).exclude(status=Status.DROPPED).order_by("pk").first()


def _close(record: Record, closed: _Closed) -> None:
    finding = Finding.objects.get(raised_by__in=Record.objects.at_refs([closed.closes]))
    finding.closed_by, finding.closed_at = record, record.recorded_at
    finding.save(update_fields=["closed_by", "closed_at"])
    owed = finding.expectation
    if closed.closing == "inspector" and owed and owed.status == Status.OWED:
        owed.status = Status.WAIVED
        owed.save(update_fields=["status"])
        expectation_waived.send(Expectation, expectation=owed)
