from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import Any

from django import template
from django.db.models import QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from faults import alarms
from faults.models import label_of
from faults.views import chart
from vulog.clock.typed_times import in_full
from vulog.database.prepared import prepared
from vulog.ledger.models import Record
from vulog.logbook.models import OpenItem
from vulog.network.models import Post
from vulog.rulebook.words import localized

register = template.Library()
register.filter("localized", localized)
register.filter("label_of", label_of)
register.simple_tag(alarms.takes_alarms)


@register.simple_tag
def open_alarms(post: Post) -> list[OpenItem]:
    return _open_alarms(post) if alarms.takes_alarms(post) else []


@prepared
def _open_alarms(post: Post) -> QuerySet[OpenItem]:
    return alarms.alarm_items(post).filter(closed_at=None)


@register.simple_tag
def fault_url(post: Post, ref: str, route: str = "fault", *more: object) -> str:
    book, _slash, number = ref.partition("/")
    return reverse(f"faults:{route}", args=[post.slug, book.partition(".")[0], number, *more])


@register.simple_tag
def alarm_url(post: Post, ref: str, route: str = "alarm") -> str:
    return reverse(f"faults:{route}", args=[post.slug, ref.partition("/")[2]])


@register.filter
def moment(when: datetime | str) -> str:
    when = datetime.fromisoformat(when) if isinstance(when, str) else when
    return in_full(when).replace(" ", "\N{NO-BREAK SPACE}", 2)


@register.filter
def duration(span: timedelta) -> str:
    hours, minutes = divmod(max(int(span.total_seconds()) // 60, 0), 60)
    parts = {"days": hours // 24, "hours": hours % 24, "minutes": minutes}
    if parts["days"]:
        return _("%(days)d nap %(hours)d óra") % parts
    return (_("%(hours)d óra %(minutes)d perc") if hours else _("%(minutes)d perc")) % parts


@register.filter
def told(record: Record) -> str:
    labels = dict(record.written_as.fields["told"].choices)
    return ", ".join(localized(labels[party]) for party in record.values["told"])


@register.inclusion_tag("faults/parts/chart.html")
def bar_chart(counts: Mapping[str, int], title: str) -> dict[str, Any]:
    return {
        "bars": chart.bars_of(counts),
        "title": title,
        "left": chart.LABEL_WIDTH,
        "width": chart.LABEL_WIDTH + chart.LONGEST_BAR + 40,
        "height": chart.ROW_HEIGHT * len(counts),
    }
