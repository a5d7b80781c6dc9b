"""A train that was logged under a wrong number: one request corrects all of its entries.

Each post corrects its own book. The pairs stay, so the partner's desk shows the two numbers as a
mismatch until the partner has done the same.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Any

from django.conf import settings
from django.db.models import Q
from django.utils.translation import gettext as _

from vulog.ledger.idempotency import Attempt
from vulog.ledger.models import Record
from vulog.logbook.amendments import require_may_amend, resubmitted
from vulog.logbook.commit.signatures import signed_again, signers_of
from vulog.logbook.commit.verdict import news_for_the_writer
from vulog.logbook.commit.write import write
from vulog.logbook.draft.build import draft_entry
from vulog.logbook.draft.effects import effects_of
from vulog.logbook.guards.lasting import Rejudging
from vulog.logbook.guards.running import Violation, require_seen
from vulog.logbook.models import RunEntry
from vulog.logbook.pairing.waiting import links_of, partner_entry
from vulog.logbook.submission import Misnumbering
from vulog.network.locking import line_locked
from vulog.network.models import Person, Post
from vulog.refusals import Invalid
from vulog.rulebook.catalog import catalog_at
from vulog.rulebook.fields.types import read_reason, read_train
from vulog.text.hungarian import squeeze
from vulog.watch.contents import Raised
from vulog.watch.models import Finding

MOST_ENTRIES = 200


@dataclass(frozen=True)
class Disagreement:
    """A partner has corrected a number that still stands in this post's book."""

    partner: Post
    wrong: str
    right: str
    # One of this post's entries under the wrong number.
    record: Record


def entries_under(number: str, record: Record) -> list[Record]:
    """The post's entries that name the same run as `record` does, in the order of events."""
    assert record.post
    since, until = _period_of_run(number, record, record.post)
    nearby = Record.objects.standing().without_copies().filter(post=record.post)
    named = nearby.filter(
        Q(train=number) | Q(other_train=number), occurred_at__range=(since, until)
    )
    return sorted(named.exclude(duty=""), key=lambda one: one.position)


def entries_of_run(number: str, record: Record) -> tuple[list[Record], list[Record]]:
    """Those that can be corrected, and those that an order fixes."""
    entries = entries_under(number, record)
    fixed = list(filter(is_fixed_by_an_order, entries))
    return [one for one in entries if one not in fixed], fixed


def records_named(refs: Iterable[str], post: Post) -> list[Record]:
    named = set(refs)
    records = list(Record.objects.at_refs(list(named)[:MOST_ENTRIES]).filter(post=post))
    if len(records) != len(named):
        raise Invalid({"records": _("Nincs ilyen sor ennek a szolgálati helynek a naplójában.")})
    return records


def is_fixed_by_an_order(record: Record) -> bool:
    """Its number is that of a signed order, which only a new order can put right."""
    return bool(record.entry.annex.order)


def correct_train_number(
    *,
    author: Person,
    records: Sequence[Record],
    wrong: str,
    right: str,
    reason: str,
    key: str,
    countersigned_by: Sequence[str] = (),
    override: str = "",
    shown: Sequence[str] | None = None,
) -> list[Record]:
    """Writes a correction of each record, or of none. `Submission` explains the last two."""
    records = sorted(set(records), key=lambda one: one.position)
    right, reason = _checked(records, wrong, right, reason)
    post = records[0].post
    assert post
    first = Attempt.of(author, key, "number", [one.ref for one in records], wrong, right, reason)
    attempts = [first, *(replace(first, key=f"{first.key} {n}") for n in range(1, len(records)))]
    with line_locked(post.line_id) as revision:
        if first.earlier():
            return [record for attempt in attempts if (record := attempt.earlier())]
        for record in records:
            require_may_amend(author, post, record)
        catalog = catalog_at(post.line_id, revision)
        whole_run = set(entries_of_run(wrong, records[0])[0]) <= set(records)
        misnumbering = Misnumbering(wrong, right, frozenset(_twins_of(records)), whole_run)
        rejudging = Rejudging(records[0].position, catalog, records, misnumbering.twins)
        written, objections = [], list[Violation]()
        for record, attempt in zip(records, attempts, strict=True):
            asked = resubmitted(author, post, record, _values(record, wrong, right), {})
            asked = replace(asked, misnumbering=misnumbering, override=override)
            draft = draft_entry(asked, record.written_as, catalog, replaces=record)
            if draft.errors:
                raise Invalid({"records": _in_entry(record, " ".join(draft.errors.values()))})
            had = {warning.guard for warning in record.entry.warnings}
            news = news_for_the_writer(draft, effects_of(draft))
            objections += [one for one in news if not (one.warning and one.guard in had)]
            signers = signed_again(record, (), _countersigner(record, countersigned_by))
            written.append(write(draft, attempt, reason=reason, signers=signers))
        require_seen(objections, shown)
        rejudging.raise_new_breaches(written)
        return written


def disagreements_at(post: Post) -> list[Disagreement]:
    found: dict[tuple[str, str], Disagreement] = {}
    mismatches = Finding.objects.filter(post=post, kind=Finding.Kind.MISMATCH, closed_at=None)
    for finding in mismatches.select_related("source", "partner", "raised_by").order_by("pk"):
        if not (finding.source and finding.partner):
            continue
        mine = finding.source.latest()
        for name, said in Raised.of(finding.raised_by.body).stated.items():
            wrong, right = said[post.slug], said[finding.partner.slug]
            is_number = mine.written_as.fields[name].type == "train" and isinstance(right, str)
            if is_number and not (mine.amends and mine.amends.values.get(name) == right):
                found.setdefault((wrong, right), Disagreement(finding.partner, wrong, right, mine))
    return list(found.values())


def _checked(records: Sequence[Record], wrong: str, right: str, reason: str) -> tuple[str, str]:
    errors = {}
    try:
        right = read_train(right)
    except ValueError as invalid:
        errors["right"] = str(invalid)
    if right == wrong:
        errors["right"] = _("Az új vonatszám nem lehet ugyanaz, mint a régi.")
    try:
        reason = read_reason(reason)
    except Invalid as invalid:
        errors |= invalid.errors
    if cause := next(_objections_to(records, wrong), None):
        errors["records"] = cause
    if errors:
        raise Invalid(errors)
    return right, reason


def _objections_to(records: Sequence[Record], wrong: str) -> Iterator[str]:
    if not records:
        yield _("Jelölje meg a javítandó bejegyzéseket.")
    for record in records:
        if record.kind == Record.VOID or not record.duty or wrong not in record.trains:
            yield _in_entry(record, _("Nem ezt a vonatszámot tartalmazza."))
        elif record.post_id != records[0].post_id or record.is_copy:
            yield _in_entry(record, _("Egyszerre egy szolgálati hely saját sorai javíthatók."))
        elif is_fixed_by_an_order(record):
            yield _in_entry(
                record, _("Az aláírt rendelkezés száma csak új rendelkezéssel változik.")
            )


def _in_entry(record: Record, cause: str) -> str:
    return _("%(number)s. sor: %(cause)s") % {"number": record.number, "cause": cause}


def _values(record: Record, wrong: str, right: str) -> dict[str, Any]:
    fields = record.written_as.fields
    return {
        name: [right if one == wrong else one for one in value]
        if isinstance(value, list)
        else right
        for name, value in record.values.items()
        if fields[name].type == "train" and wrong in (value if isinstance(value, list) else [value])
    }


def _countersigner(record: Record, present: Sequence[str]) -> str:
    wanted = squeeze(signers_of(record).countersigner)
    return next((name for name in present if squeeze(name) == wanted), "")


def _twins_of(records: Sequence[Record]) -> Iterator[int]:
    for record in records:
        others = (partner_entry(link, record) for link in links_of(record))
        yield from (other.origin_key for other in others if other)


def _period_of_run(number: str, record: Record, post: Post) -> tuple[datetime, datetime]:
    """From the end of the number's run before to the start of its next, and a shift at most."""
    reach, at = timedelta(hours=settings.TRAIN_MEMORY_HOURS), record.occurred_at
    nearby = RunEntry.objects.filter(
        line=post.line_id, number=number, at__range=(at - reach, at + reach)
    )
    entries = list(nearby.order_by("at", "pk"))
    own = min(entries, key=lambda e: (e.record_id != record.pk, abs(e.at - at)), default=None)
    others = [entry.at for entry in entries if own and entry.run_id != own.run_id]
    minute = timedelta(minutes=1)
    return (
        max((moment + minute for moment in others if moment < at), default=at - reach),
        min((moment - minute for moment in others if moment > at), default=at + reach),
    )
