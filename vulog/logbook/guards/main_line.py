"""Guards of a remote-controlled station on a double-track line. `way_of` explains `toward`."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime, timedelta

from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from vulog.ledger.models import Record
from vulog.logbook.guards.case import Case, Objection
from vulog.logbook.guards.general import latest_entry
from vulog.logbook.guards.main_line_ways import possible_ways_in, running_track, way_granted, way_of
from vulog.logbook.models import Run
from vulog.rulebook.guard_registry import guard

_NEEDS_A_CLAMP = ("point-detection", "point-trailed")
_ARRIVALS = ("train-time", "arrival-report")
# A train's number comes round again next day: older entries are about another run.
_ONE_RUN = timedelta(hours=12)


@guard()
def faulty_points_clamped(case: Case, *, station: str, toward: str = "") -> Iterator[Objection]:
    """A movement that names no `points` is taken to use every point on its way."""
    clamped = {item.values["point"] for item in case.state.items("clamped-point")}
    named, way = case.values.get("points"), way_of(case, station, toward)
    for fault in case.state.items("fault"):
        slug = fault.values.get("asset")
        if fault.values.get("kind") not in _NEEDS_A_CLAMP or not slug or slug in clamped:
            continue
        point = case.atlas.assets[slug]
        if slug in named if named else point.place_id in way.places:
            yield Objection(
                _("%(point)s hibás: a biztonsági betéttel való lezárásáig nem járható."),
                {"point": point},
                fault.opened_by,
            )


@guard()
def last_train_complete(case: Case, *, station: str, toward: str = "") -> Iterator[Objection]:
    """Nothing may run toward a section or track where part of a train may have been left."""
    way = way_of(case, station, toward)
    for doubt in case.state.items("train-in-doubt"):
        left = doubt.values
        same_track = "track" in left and left["track"] == case.values.get("track")
        in_the_way = same_track or way.enters(left.get("section"), running_track(left))
        if in_the_way and left["train"] != case.values["train"]:
            yield Objection(
                _("Nem tudni, hogy ez a vonat teljes hosszában megérkezett-e: %(train)s."),
                {"train": left["train"]},
                doubt.opened_by,
            )


@guard()
def train_ahead_reported(
    case: Case, *, station: str, toward: str = "", sections: tuple[str, ...] = ()
) -> Iterator[Objection]:
    """While the block has failed, each train granted the track must be reported in first."""
    way, ahead = way_of(case, station, toward), dict[str, Record]()
    for failure in case.state.items("block-failure"):
        section, track = failure.values["section"], failure.values["track"]
        concerned = section in (sections or [section]) and way.enters(section, track)
        if not (concerned and failure.values["report_back"]):
            continue
        for train in _other_trains(case, Q(granted_at__gte=failure.opened_at)):
            if (
                train.grant
                and way_granted(train.grant, case.atlas, station).enters(section, way.track)
                and not _logged_since(case, train.number, "arrival-report", train.grant.occurred_at)
            ):
                ahead[train.number] = train.grant
    for number, grant in ahead.items():
        yield Objection(
            _("Állomástávolságú közlekedés van, és erről még nincs visszajelentés: %(train)s."),
            {"train": number},
            grant,
        )


@guard()
def no_train_approaching(
    case: Case, *, station: str, even_from: str, running_minutes: int
) -> Iterator[Objection]:
    """No train may be under way from `beyond_limit`, or be due to start from it before `until`."""
    side = case.atlas.route(station, case.values["beyond_limit"])[1]
    since = datetime.fromisoformat(case.values["start"]) - timedelta(minutes=running_minutes)
    until = datetime.fromisoformat(case.values["until"])
    due = Q(expected_departure__gte=since, expected_departure__lt=until) | Q(granted_at__gte=since)
    this_run = case.occurred_at - _ONE_RUN
    for train in _other_trains(case, due):
        if any(_logged_since(case, train.number, duty, this_run) for duty in _ARRIVALS):
            continue
        notice = _logged_since(case, train.number, "expected-departure", this_run)
        grant = train.grant if train.grant and train.grant.occurred_at >= this_run else None
        track = running_track(grant.values if grant else {"train": train.number})
        way_in = possible_ways_in(
            case.atlas, station, train.number, even_from=even_from, notice=notice, grant=grant
        )
        if side in way_in and case.values.get("line_track", track) == track:
            yield Objection(
                _("Ebből az irányból vonat van útban az állomás felé: %(train)s."),
                {"train": train.number},
                notice or grant or train.last,
            )


@guard()
def detached_vehicles_secured(case: Case) -> Iterator[Objection]:
    """A train that has left vehicles behind waits for their securing and its own ready report."""
    messages = {
        "unsecured-vehicles": _("A kisorozott járművek biztosítását még nem jelentették."),
        "reformed-train": _("A vonatot a kisorozás óta nem jelentették készre."),
    }
    for item in case.state.items(*messages):
        if item.values["train"] == case.values["train"]:
            yield Objection(messages[item.kind], conflict=item.opened_by)


@guard()
def crew_told(case: Case, *, station: str, kind: str) -> Iterator[Objection]:
    """An open item on the train's way needs an order given since, unless the daily list has it."""
    way, number = way_of(case, station, ""), case.values["train"]
    for item in case.state.items(kind):
        at = item.values
        track = at.get("line_track", at.get("track"))
        on_the_way = at.get("place") in way.places or way.enters(at.get("section"), track)
        if on_the_way and not at.get("in_daily_list") and not _told(case, number, item.opened_at):
            yield Objection(
                _("A vonatszemélyzet értesítése nincs előjegyezve erről: %(item)s."),
                {"item": case.catalog.item_label(kind)},
                item.opened_by,
            )


def _told(case: Case, train: str, since: datetime) -> bool:
    since = max(since, case.occurred_at - _ONE_RUN)
    oral = _logged_since(case, train, "oral-order", since)
    return bool(
        (oral and oral.values["read_back"])
        or _logged_since(case, train, "order-delivered", since)
        or _logged_since(case, train, "order-delivered", since, field="return_train")
    )


def _other_trains(case: Case, which: Q) -> list[Run]:
    trains = Run.objects.filter(which, line=case.state.line).exclude(number=case.values["train"])
    return list(trains.select_related("grant").order_by("number"))


def _logged_since(
    case: Case, train: str, duty: str, since: datetime, field: str = "train"
) -> Record | None:
    about_it = replace(case, values={field: train})
    return latest_entry(about_it, duty, case.occurred_at - since, same=(field,))
