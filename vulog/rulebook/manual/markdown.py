"""What the generated pages of the manual share."""

from collections.abc import Iterable, Sequence


def heading(title: str, page: str) -> list[str]:
    made = f"Made by `vulog duties --page {page}` from `fixtures/`"
    return [f"# {title}", "", f"{made}; edit the rulebooks, not this page.", ""]


def span(minutes: int) -> str:
    if minutes > 1440 and minutes % 1440 == 0:
        return f"{minutes // 1440} days"
    return f"{minutes // 60} h" if minutes > 120 and minutes % 60 == 0 else f"{minutes} min"


def mark(assumed: bool) -> str:
    return " †" if assumed else ""


def table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> list[str]:
    cells = [heads, ["---"] * len(heads), *rows]
    return [*("| " + " | ".join(c.replace("|", "\\|") for c in row) + " |" for row in cells), ""]
