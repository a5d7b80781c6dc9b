"""Which duties make up the alarm sheet. A rulebook marks them with `effects.alarm_sheet`."""

from functools import cache
from pathlib import Path

from vulog.network.models import Post
from vulog.rulebook.catalog import Catalog, catalog_of
from vulog.rulebook.models import Duty
from vulog.rulebook.yaml_files import YamlFile


def alarm_duty_at(post: Post) -> Duty | None:
    return next(filter(alarm_kind, catalog_of(post.line).duties_at(post).values()), None)


def alarm_kinds(catalog: Catalog) -> set[str]:
    return set(filter(None, map(alarm_kind, catalog.duties)))


def alarm_kind(duty: Duty) -> str:
    """The kind of item that is its alarm, or nothing if the duty raises none."""
    return duty.does.opens[0].kind if duty.does.opens and _part_of(duty) == "alarm" else ""


def gives_findings(duty: Duty) -> bool:
    return _part_of(duty) == "findings"


def _part_of(duty: Duty) -> str | None:
    return duty.does.alarm_sheet or _first_release().get(duty.slug)


@cache
def _first_release() -> dict[str, str]:
    return dict(YamlFile(Path(__file__).with_name("first_release.yaml")).content)
