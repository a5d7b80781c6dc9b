"""A hot-box alarm with all that was logged about it, and the steps that are its due."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from django.db.models import Q, QuerySet

from faults.alarm_steps import StepSpec, WaySpec, steps_of
from faults.lines import order_of, standing_among
from faults.selectors import label_of
from vulog.ledger.models import Book, BookKind, Record
from vulog.logbook.models import OpenItem
from vulog.logbook.sentences import terms_of_record
from vulog.network.models import Post
from vulog.printing.pdf import render_pdf
from vulog.rulebook.catalog import catalog_of
from vulog.rulebook.effects import Closes
from vulog.rulebook.formulas import holds
from vulog.rulebook.models import Duty
from vulog.rulebook.terms import is_odd

# The kind of the open item, and the duty that opens it.
ALARM = "hot-box-alarm"
EXAMINED = "vehicle-examined"
# How long after the release a further examination still reaches the sheet.
FOLLOWED_FOR = timedelta(days=31)


@dataclass(frozen=True)
class Step:
    spec: StepSpec
    # Those that suit the alarm, by their name, such as "stop-order-2"; the usual one first.
    ways: dict[str, WaySpec]
    lines: list[Record]
    # The item that its entry is about, if its duty has one.
    item: str
    done: bool
    repeatable: bool

    @property
    def is_long(self) -> bool:
        return any(len(way.ask) > 2 for way in self.ways.values())


@dataclass(frozen=True)
class Alarm:
    item: OpenItem
    # Every version of the alarm's entry and of the lines about it; each has `struck`.
    lines: list[Record]
    steps: list[Step]

    @property
    def ref(self) -> str:
        return self.item.ref

    @property
    def report(self) -> Record:
        return self.item.opened_by

    @property
    def is_open(self) -> bool:
        return self.item.closed_at is None

    @property
    def level(self) -> str:
        return label_of(self.report, "level")

    @property
    def odd(self) -> bool:
        return is_odd(self.item.values["train"])

    @property
    def said(self) -> Mapping[str, Any]:
        """The latest value logged under each field's name, for the next step to start from."""
        standing = [line for step in self.steps for line in step.lines]
        latest = sorted(standing, key=lambda line: line.pk)
        return {name: value for line in latest for name, value in line.values.items()}


def takes_alarms(post: Post) -> bool:
    return ALARM in catalog_of(post.line).duties_at(post)


def alarm_items(post: Post) -> QuerySet[OpenItem]:
    """The newest first."""
    items = OpenItem.objects.filter(line=post.line_id, kind=ALARM, post=post)
    return items.select_related("opened_by").order_by("-opened_at", "-pk")


def alarm_at(post: Post, ref: str) -> Alarm | None:
    item = alarm_items(post).filter(ref=ref).first()
    if item is None:
        return None
    catalog = catalog_of(post.line)
    duties = catalog.duties_at(post)
    specs = [s for s in steps_of(item.opened_by.written_as.rulebook.slug) if s.duty in duties]
    lines = _lines_about(item, [ALARM, *(spec.duty for spec in specs)], list(catalog.atlas.posts))
    standing = standing_among(lines)
    items = list(OpenItem.objects.filter(ref__in=[x.origin_ref for x in standing]).order_by("pk"))
    terms = terms_of_record(item.opened_by, catalog.atlas, near=item.opened_at)
    terms["opened"] = [one.kind for one in items]
    steps = [_step(spec, duties[spec.duty], terms, standing, items) for spec in specs]
    return Alarm(item, lines, [step for step in steps if step.ways])


def print_sheet(post: Post, alarm: Alarm) -> bytes:
    atlas = catalog_of(post.line).atlas
    detectors = [a for a in atlas.assets.values() if a.kind == "detector" and not a.retired]
    context = {
        "post": post,
        "alarm": alarm,
        "detectors": [a for a in detectors if a.traits.get("reports_to") == post.slug],
        "reports": [line for line in alarm.lines if line.duty == ALARM],
        "measures": [line for line in alarm.lines if line.duty not in (ALARM, EXAMINED)],
        "findings": [line for line in alarm.lines if line.duty == EXAMINED],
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
    logged = [line for line in standing if line.duty == spec.duty]
    rule = duty.does.chosen_item
    about = [item for item in items if rule and item.kind == rule.kind]
    # Two posts may each have put the block signals to stop, and each must be released.
    still_open = [item for item in about if item.closed_at is None]
    ref = next((item.ref for item in still_open or about[::-1]), "")
    earlier = [order_of(line) for line in standing if line.duty == spec.after]
    done = any(
        line.content.get("item", ref) == ref and all(order_of(line) > one for one in earlier)
        for line in logged
    )
    return Step(spec, ways, logged, ref, done, repeatable=not isinstance(rule, Closes))


def _lines_about(item: OpenItem, duties: list[str], posts: list[str]) -> list[Record]:
    """A partner's counter-entry only repeats a line, so it is left out."""
    records = Record.objects.filter(
        book__in=[Book.id_of(post, BookKind.TRAFFIC) for post in posts],
        duty__in=duties,
        occurred_at__gte=item.opened_at - timedelta(days=1),
    )
    if item.closed_at:
        records = records.filter(occurred_at__lte=item.closed_at + FOLLOWED_FOR)
    refs, origins = {item.ref}, {item.opened_by.origin_key}
    for record in records.exclude(kind=Record.VOID).order_by("pk"):
        if record.content["role"] != "counter" and _is_about(record, item, refs):
            refs.add(record.origin_ref)
            origins.add(record.origin_key)
    versions = Record.objects.with_struck().filter(Q(pk__in=origins) | Q(origin__in=origins))
    return sorted(versions.select_related("post"), key=lambda line: (line.origin_key, line.pk))


def _is_about(record: Record, item: OpenItem, refs: set[str]) -> bool:
    if record.content.get("item") or record.duty == ALARM:
        return record.content.get("item") in refs
    # A ready report, or a line typed after the release, names the train and no item.
    until = item.closed_at
    if until and record.written_as.does.chosen_item:
        until += timedelta(days=1)
    return (
        record.train == item.values["train"]
        and order_of(record) > order_of(item.opened_by)
        and (until is None or record.occurred_at <= until)
    )
