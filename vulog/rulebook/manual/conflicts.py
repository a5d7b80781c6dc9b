"""Each rulebook's `movement.yaml` in plain words."""

from collections.abc import Iterator, Mapping, Sequence

from vulog.rulebook.folders import Folder
from vulog.rulebook.manual.markdown import heading, mark, table
from vulog.rulebook.schemas.movement import ClaimSpec, ConflictRow, ItemRole, MovementSpec

KINDS = {
    "announced": "an announced train",
    "grant": "a granted train",
    "moving": "a train under way",
    "standing": "a standing train",
    "failed": "a failed train",
}
_REACHES = {
    "shared": "On the same track or at the same place",
    "open-line": "On the same track of the open line",
    "ahead": "Anywhere beyond the starting place",
    "control-section": "In the same control section",
    "line": "Anywhere on the line",
}
_OUTCOMES = {"stop": "stopped", "warn": "warned", "allow": "allowed"}
_INTRODUCTION = """\
Read a row like this: an entry that would bring about the first thing, while the second one stands,
is stopped or warned. "A train under way" is brought about by a permit to depart, and "a granted
train" by a grant of the line. "Other order" says what happens if the second thing comes later.

A stopped permission goes through with a reason, and then raises a finding. A fact is never stopped.
† marks a ban that the instruction does not word. [movement.md](movement.md) explains the tables.
"""


def conflicts_page(folders: Sequence[Folder]) -> str:
    page = [*heading("Conflict tables", "conflicts"), _INTRODUCTION]
    for folder in folders:
        if not (folder.movement.conflicts or folder.movement.roles):
            continue
        whole = MovementSpec.joined(
            peer.movement for peer in folders if peer.spec.line in (folder.spec.line, None)
        )
        page += [f"## {folder.slug}", "", f"{folder.spec.title['en']}.", ""]
        if rows := [_row(row, whole) for row in folder.movement.conflicts]:
            heads = ["Row", "Section", "This", "Meets", "Where", "Outcome", "Limits and exemptions"]
            page += table(heads, rows)
        if roles := list(_roles(folder.movement)):
            page += table(["What stands", "Is a", "While this item is open", "Only if"], roles)
    return "\n".join(page)


def _row(row: ConflictRow, whole: MovementSpec) -> list[str]:
    words = KINDS | {kind: f"“{role.label['en']}”" for kind, role in whole.roles.items()}
    return [
        f"`{row.name}`{mark(row.assumed)}",
        row.section,
        _either(row.asks, words),
        _either(row.meets, words) + ", not yet told" * (set(row.meets) <= set(whole.notices)),
        _where(row, whole, words),
        _outcome(row, whole),
        row.note or _conditions(row),
    ]


def _either(kinds: Sequence[str], words: Mapping[str, str]) -> str:
    *others, last = (words[kind] for kind in kinds)
    text = f"{', '.join(others)} or {last}" if others else last
    return text[0].upper() + text[1:]


def _where(row: ConflictRow, whole: MovementSpec, words: Mapping[str, str]) -> str:
    if set(row.meets) <= set(whole.holds):
        return "On that train"
    mode = f", under {words[row.under]}" if row.under else ""
    return _REACHES[row.reach] + mode + ", its own train's too" * row.own_train


def _outcome(row: ConflictRow, whole: MovementSpec) -> str:
    outcome = _OUTCOMES[row.outcome].capitalize()
    # Nobody asks for a hold, a notice or a standing train, so those have no other order.
    if not set(row.meets) - {"standing", *whole.holds, *whole.notices, *row.asks}:
        return outcome
    reverse = row.outcome if row.reverse == "same" else row.reverse
    if reverse == row.outcome:
        return f"{outcome}, in either order"
    return f"{outcome}. Other order: {_OUTCOMES[reverse]}"


def _conditions(row: ConflictRow) -> str:
    """For a row with no `note`."""
    parts = (("Only if", row.when), ("Not if", row.unless))
    return " ".join(f"{words} `{source}`." for words, source in parts if source)


def _roles(movement: MovementSpec) -> Iterator[list[str]]:
    groups: dict[str, Mapping[str, ItemRole]] = {
        "claim": movement.claims,
        "hold": movement.holds,
        "notice": movement.notices,
    }
    for group, roles in groups.items():
        for role in roles.values():
            keeps = isinstance(role, ClaimSpec) and role.keeps != "false"
            what = group + ", and keeps trains' claims from lapsing" * keeps
            yield [role.label["en"], what, f"`{role.item}`", role.when and f"`{role.when}`"]
