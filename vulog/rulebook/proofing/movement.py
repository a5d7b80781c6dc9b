"""Finds the names in a `movement.yaml` that lead nowhere. A misspelt one would stop no train."""

from collections.abc import Iterator, Sequence

from vulog.rulebook.folders import Folder
from vulog.rulebook.formulas import name_problems
from vulog.rulebook.schemas.movement import RUN_CLAIMS, ConflictRow, MovementSpec
from vulog.rulebook.yaml_files import Where

Problem = tuple[Where, str]
KNOWN_TO_A_ROW = {"asked", "met", "mode", "line", "met_follows"}
KNOWN_TO_AN_ITEM = {"post", "partner", "partners", "author", "time"}
_EXPRESSIONS = (
    "when",
    "train",
    "place",
    "section",
    "origin",
    "destination",
    "track",
    "starts",
    "keeps",
)


def movement_problems(folder: Folder, peers: Sequence[Folder]) -> Iterator[Problem]:
    own, whole = folder.movement, MovementSpec.joined(peer.movement for peer in peers)
    items = {kind for peer in peers for kind in peer.spec.items}
    for group in ("claims", "holds", "notices"):
        for kind, role in getattr(own, group).items():
            if kind in RUN_CLAIMS or whole.roles[kind] != role:
                yield [group, kind], "another claim, hold or notice of this line has this name"
            if role.item not in items:
                yield [group, kind, "item"], f"unknown kind of item '{role.item}'"
            known = KNOWN_TO_AN_ITEM | _values_of(role.item, peers)
            for key in role.model_fields_set.intersection(_EXPRESSIONS):
                yield from name_problems([group, kind, key], getattr(role, key), known)
    for n, row in enumerate(own.conflicts):
        yield from _row_problems(["conflicts", n], row, whole)


def _row_problems(where: Where, row: ConflictRow, whole: MovementSpec) -> Iterator[Problem]:
    claims = {*RUN_CLAIMS, *whole.claims}
    named = {"asks": (row.asks, claims), "meets": (row.meets, claims | set(whole.roles))}
    named["under"] = ([row.under] if row.under else [], set(whole.claims))
    for key, (kinds, known) in named.items():
        yield from (
            ([*where, key], f"unknown kind '{kind}'") for kind in kinds if kind not in known
        )
    for key in ("when", "unless"):
        yield from name_problems([*where, key], getattr(row, key), KNOWN_TO_A_ROW)


def _values_of(item: str, peers: Sequence[Folder]) -> set[str]:
    return {
        name
        for peer in peers
        for duty in peer.duties.values()
        for rule in duty.effects.opens
        if rule.kind == item
        for name in (*duty.fields, *rule.values)
    }
