"""A hot-box alarm with all that was logged about it, and the steps that are its due."""

from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from django.db.models import Min, Q, QuerySet

from faults.alarm_duties import alarm_duty_at, gives_findings
from faults.models import Alarm, Step, standing_among
from faults.steps.schema import StepSpec
from vulog.ledger.entry import Role
from vulog.ledger.models import Book, BookKind, Record
from vulog.logbook.models import OpenItem
from vulog.logbook.sentences import terms_of_record
from vulog.network.models import Post
from vulog.printing.pdf import render_pdf
from vulog.rulebook.catalog import catalog_of
from vulog.rulebook.formulas import holds
from vulog.rulebook.models import Duty
from vulog.rulebook.schemas.effects import Closes

# How long after the release a further examination still reaches the sheet.
FOLLOWED_FOR = timedelta(days=31)


def takes_alarms(post: Post) -> bool:
    return alarm_duty_at(post) is not None


def alarm_items(post: Post) -> QuerySet[OpenItem]:
    """The newest first."""
    opened = OpenItem.objects.filter(ref__in=Alarm.objects.filter(post=post).values("ref"))
    # Its entry may open further items after the alarm itself.
    firsts = opened.values("ref").annotate(first=Min("pk")).values("first")
    items = OpenItem.objects.filter(line=post.line_id, pk__in=firsts)
    return items.select_related("opened_by").order_by("-opened_at", "-pk")


def alarm_at(post: Post, ref: str) -> Alarm | None:
    item = alarm_items(post).filter(ref=ref).first()
    alarm = Alarm.objects.select_related("raised_with").filter(ref=ref).first()
    if item is None or alarm is None:
        return None
    alarm.item, alarm.report = item, item.opened_by
    catalog = catalog_of(post.line)
    duties = catalog.duties_at(post)
    specs = [spec for spec in alarm.prescribed_steps if spec.duty in duties]
    logged_as = [item.opened_by.duty, *(spec.duty for spec in specs)]
    alarm.lines = _records_about(item, logged_as, list(catalog.atlas.posts))
    standing = standing_among(alarm.lines)
    items = list(OpenItem.objects.filter(ref__in=[x.origin_ref for x in standing]).order_by("pk"))
    terms = terms_of_record(item.opened_by, catalog.atlas, near=item.opened_at)
    terms["opened"] = [one.kind for one in items]
    steps = [_step(spec, duties[spec.duty], terms, standing, items) for spec in specs]
    alarm.steps = [step for step in steps if step.ways]
    return alarm


def print_sheet(post: Post, alarm: Alarm) -> bytes:
    atlas = catalog_of(post.line).atlas
    detectors = [a for a in atlas.assets.values() if a.kind == "detector" and not a.retired]
    reports = [record for record in alarm.lines if record.duty == alarm.report.duty]
    findings = [record for record in alarm.lines if gives_findings(record.written_as)]
    context = {
        "post": post,
        "alarm": alarm,
        "detectors": [a for a in detectors if a.traits.get("reports_to") == post.slug],
        "reports": reports,
        "measures": [record for record in alarm.lines if record not in (*reports, *findings)],
        "findings": findings,
    }
    return render_pdf("faults/print/alarm.html", context, stylesheets=["faults/print.css"])


def _step(
    spec: StepSpec,
    duty: Duty,
    terms: Mapping[str, Any],
    standing: list[Record],
    items: list[OpenItem],
) -> Step:
    ways = {f"{spec.duty}-{n}": way for n, way in enumerate(spec.ways, 1) if holds(way.when, terms)}
    logged = [record for record in standing if record.duty == spec.duty]
    rule = duty.does.chosen_item
    about = [item for item in items if rule and item.kind == rule.kind]
    # Two posts may each have put the block signals to stop, and each must be released.
    still_open = [item for item in about if item.closed_at is None]
    ref = next((item.ref for item in still_open or about[::-1]), "")
    earlier = [record.position for record in standing if record.duty == spec.after]
    done = any(
        record.entry.item in ("", ref) and all(record.position > one for one in earlier)
        for record in logged
    )
    return Step(spec, ways, logged, ref, done, repeatable=not isinstance(rule, Closes))


def _records_about(item: OpenItem, duties: list[str], posts: list[str]) -> list[Record]:
    """A partner's counter-entry only repeats an entry, so it is left out."""
    records = Record.objects.filter(
        book__in=[Book.id_of(post, BookKind.TRAFFIC) for post in posts],
        duty__in=duties,
        occurred_at__gte=item.opened_at - timedelta(days=1),
    )
    if item.closed_at:
        records = records.filter(occurred_at__lte=item.closed_at + FOLLOWED_FOR)
    refs, origins = {item.ref}, {item.opened_by.origin_key}
    for record in records.exclude(kind=Record.VOID).order_by("pk"):
        if record.entry.role != Role.COUNTER and _is_about(record, item, refs):
            refs.add(record.origin_ref)
            origins.add(record.origin_key)
    versions = Record.objects.with_struck().filter(Q(pk__in=origins) | Q(origin__in=origins))
    return sorted(
        versions.select_related("post"), key=lambda record: (record.origin_key, record.pk)
    )


def _is_about(record: Record, item: OpenItem, refs: set[str]) -> bool:
    if record.entry.item or record.duty == item.opened_by.duty:
        return record.entry.item in refs
    # A ready report, or an entry typed after the release, names the train and no item.
    until = item.closed_at
    if until and record.written_as.does.chosen_item:
        until += timedelta(days=1)
    return (
        record.train == item.values["train"]
        and record.position > item.opened_by.position
        and (until is None or record.occurred_at <= until)
    )
