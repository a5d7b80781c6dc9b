"""Whether two entries speak of the same thing."""

from collections.abc import Iterable, Mapping
from typing import Any


def listed(value: Any) -> list[Any]:
    if value is None:
        return []
    return value if isinstance(value, list) else [value]


def agree(mine: Mapping[str, Any], theirs: Mapping[str, Any], names: Iterable[str]) -> bool:
    """Each named field that `mine` states is in `theirs` too; lists need only overlap."""
    return all(
        set(listed(mine[name])) & set(listed(theirs.get(name))) for name in names if name in mine
    )


def unordered(value: Any) -> Any:
    return sorted(value) if isinstance(value, list) else value


def say_the_same(one: Mapping[str, Any], other: Mapping[str, Any]) -> bool:
    return all(unordered(one.get(name)) == unordered(other.get(name)) for name in {*one, *other})
