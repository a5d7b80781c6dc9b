"""The one check: it lays what an entry asks for over the picture, by the rulebook's table."""

from collections.abc import Iterable, Iterator, Sequence

from django.utils.functional import lazy

from vulog.ledger.entry import Effects
from vulog.logbook.guards.case import Case, Objection
from vulog.logbook.guards.running import Violation
from vulog.logbook.models import Claim, Hold, Notice
from vulog.logbook.movement.parties import Party, asked_by, kinds_asked_by, standing_on
from vulog.logbook.state.known_line import KnownLine
from vulog.logbook.state.line_state import LineState
from vulog.network.tracks import is_stretch, places_in
from vulog.rulebook.formulas import holds
from vulog.rulebook.schemas.movement import ConflictRow
from vulog.rulebook.words import localized


def conflicts_of(case: Case, effects: Effects) -> list[Violation]:
    rows = case.catalog.movement.conflicts
    # Most entries meet nothing, and then what they ask for need not be worked out.
    if not _obstacles(case.state, kinds_asked_by(effects, case.catalog), rows):
        return []
    return check(case, asked_by(case, effects), rows, closing={one.ref for one in effects.closes})


def check(
    case: Case, asked: Sequence[Party], rows: Sequence[ConflictRow], *, closing: Iterable[str] = ()
) -> list[Violation]:
    """One objection for each row and obstacle. `closing` names items that the entry itself ends."""
    kinds, ended = {party.kind for party in asked}, set(closing)
    standing = [
        p for p in _obstacles(case.state, kinds, rows) if not (p.item and p.item.ref in ended)
    ]
    found: dict[tuple[str, object], Violation] = {}
    for row in rows:
        for other, warning in _clashes(row, asked, standing, case):
            key = (row.name, other.run.number if other.run else other.row.item_id)
            if key not in found or (found[key].warning and not warning):
                found[key] = Violation(row.name, row.section, _objection(row, other), warning)
    return list(found.values())


def _obstacles(state: LineState, asked: set[str], rows: Sequence[ConflictRow]) -> list[Party]:
    """Most days no special mode is in force, and then the other trains need not be read."""
    if not (asked and rows):
        return []
    modes = {mode.kind for mode in standing_on(state, {row.under for row in rows})}
    in_force = (row for row in rows if not row.under or row.under in modes)
    return list(standing_on(state, {kind for row in in_force for kind in _kinds_met(row, asked)}))


def _kinds_met(row: ConflictRow, asked: set[str]) -> list[str]:
    forward = row.meets if asked.intersection(row.asks) else []
    return forward + (row.asks if asked.intersection(row.meets) and row.reverse != "allow" else [])


def _clashes(
    row: ConflictRow, asked: Sequence[Party], standing: Sequence[Party], case: Case
) -> Iterator[tuple[Party, bool]]:
    """Each obstacle, and whether it is only warned of."""
    reverse = row.outcome if row.reverse == "same" else row.reverse
    for mine in asked:
        for other in standing:
            if mine.kind in row.asks and other.kind in row.meets:
                if _conflict(row, mine, other, case.state):
                    yield other, row.outcome == "warn"
                continue
            reversed_pair = reverse != "allow" and mine.kind in row.meets and other.kind in row.asks
            if reversed_pair and _conflict(row, other, mine, case.state):
                # Whoever reports an obstacle in a train's way has broken no rule.
                yield other, reverse == "warn" or not case.duty.permission


def _conflict(row: ConflictRow, asked: Party, met: Party, state: LineState) -> bool:
    if isinstance(met.row, Hold):
        return bool(asked.trains & met.trains) and _applies(row, asked, met, None, state)
    if isinstance(met.row, Notice) and asked.run and met.row.key in asked.run.told:
        return False
    shared = _shared(row, asked, met, state)
    if not (shared and _at_the_same_time(asked, met)) or _is_its_own(row, asked, met):
        return False
    if not row.under:
        return _applies(row, asked, met, None, state)
    modes = (mode for mode in standing_on(state, {row.under}) if _at_the_same_time(asked, mode))
    return any(
        mode.spots & (asked.spots if row.beyond_mode else shared)
        and _applies(row, asked, met, mode, state)
        for mode in modes
    )


def _shared(row: ConflictRow, asked: Party, met: Party, state: LineState) -> frozenset[str]:
    common = asked.spots & met.spots
    match row.reach:
        case "open-line":
            return frozenset(filter(is_stretch, common))
        case "ahead":
            return common - set(asked.way[:1])
        case "control-section":
            sections = state.catalog.atlas.tracks.control_sections(places_in(asked.spots))
            return common | {p for one in sections for p in one.places} & places_in(met.spots)
        case "line":
            return asked.spots
    return common


def _at_the_same_time(one: Party, other: Party) -> bool:
    """Two trains keep apart by reports, never by the clock."""
    if one.run and other.run:
        return True
    (start, end), (other_start, other_end) = one.period, other.period
    return start <= other_end and other_start <= end


def _is_its_own(row: ConflictRow, asked: Party, met: Party) -> bool:
    if isinstance(met.row, Notice) or (row.own_train and not (asked.run and met.run)):
        return False
    return bool(asked.trains & met.trains)


def _applies(
    row: ConflictRow, asked: Party, met: Party, mode: Party | None, state: LineState
) -> bool:
    if not (row.when or row.unless):
        return True
    terms = {
        "asked": asked.terms,
        "met": met.terms,
        "mode": mode and mode.terms,
        "line": KnownLine(state),
        "met_follows": _follows(met, asked),
    }
    return holds(row.when, terms) and not (row.unless and holds(row.unless, terms))


def _follows(behind: Party, ahead: Party) -> bool:
    """Both run the same way, and `ahead` was given that track first. It need not wait."""
    common = [place for place in ahead.way if place in behind.way]
    if not (ahead.run and behind.entry and common[1:]) or common != [
        p for p in behind.way if p in common
    ]:
        return False
    return any(
        claim.kind != Claim.ANNOUNCED
        and claim.entry
        and claim.entry.position < behind.entry.position
        and any(map(is_stretch, behind.spots.intersection(claim.spots)))
        for claim in ahead.run.held
    )


def _objection(row: ConflictRow, obstacle: Party) -> Objection:
    details = {
        "rule": lazy(localized, str)(row.message),
        "what": obstacle.label,
        "which": obstacle.subject,
    }
    pattern = "%(rule)s %(what)s: %(which)s." if obstacle.subject else "%(rule)s"
    return Objection(pattern, details, obstacle.entry)
