"""Whether two entries speak of the same thing."""

from collections.abc import Iterable, Mapping
from typing import Any

from vulog.text.typography import plain


def listed(value: Any) -> list[Any]:
    if value is None:
        return []
    return value if isinstance(value, list) else [value]


def agree(mine: Mapping[str, Any], theirs: Mapping[str, Any], names: Iterable[str]) -> bool:
    """Each named field that `mine` states is in `theirs` too; lists need only overlap."""
    return all(
        set(listed(evened(mine[name]))) & set(listed(evened(theirs.get(name))))
        for name in names
        if name in mine
    )


def evened(value: Any) -> Any:
    """So that a pasted name is the same as a typed one."""
    if isinstance(value, list):
        return [evened(one) for one in value]
    return plain(value) if isinstance(value, str) else value


def unordered(value: Any) -> Any:
    return sorted(value) if isinstance(value, list) else value


def say_the_same(one: Mapping[str, Any], other: Mapping[str, Any]) -> bool:
    return all(unordered(one.get(name)) == unordered(other.get(name)) for name in {*one, *other})
