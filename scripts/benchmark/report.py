"""Sets each figure beside its baseline and its target."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Row:
    work: str
    measured: float
    baseline: float | None
    limit: float | None
    unit: str = "ms"

    def __str__(self) -> str:
        value = self.measured / self.baseline if self.baseline else self.measured
        if self.baseline is None:
            cells = [self._shown(self.measured), "", "", self._shown(self.limit)]
        else:
            cells = [self._shown(self.measured), self._shown(self.baseline), f"{value:.3g}×"]
            cells.append(f"{self.limit:g}×" if self.limit else "")
        return f"| {' | '.join([self.work, *cells])} |"

    def _shown(self, value: float | None) -> str:
        if value is None:
            return ""
        scaled = value * {"ms": 1e3, "µs": 1e6, "kB": 1e-3, "%": 100}.get(self.unit, 1)
        return f"{scaled:.{0 if scaled >= 100 or not self.unit else 1}f} {self.unit}".strip()


def table(title: str, rows: Iterator[Row]) -> str:
    head = ["| Work | Measured | Baseline | Ratio | Target |", "| --- " * 5 + "|"]
    return "\n".join([f"### {title}", "", *head, *map(str, rows), ""])


def scale_rows(f: dict[str, Any]) -> Iterator[Row]:
    small, large = f["small"]["records"], f["large"]["records"]
    save, search = f["save"], f["search"]
    yield Row("Saving, against the bare view", save["save_small"], save["bare_small"], 2.5)
    updates = f["updates"]
    yield Row("One update of a desk, unpacked", updates["bytes"], None, 10_000, "kB")
    for work, name, limit in (
        ("update", "One update, drawn and asked for", 1),
        ("page", "Desk page, drawn already", 2),
        ("page_after_entry", "Desk page, first after an entry", 2),
    ):
        yield Row(f"{name}, against the bare view", updates[work], updates["bare"], limit)
    for work, name in (
        ("save", "Saving"),
        ("page", "Desk page"),
        ("poll", "Idle poll"),
        ("sweep", "Sweep"),
        ("register", "A day's train register"),
        ("handover", "Handover page"),
        ("past_minute", "A past minute"),
        ("compliance", "Compliance report"),
        ("common_word", "Search for a common word"),
    ):
        times = f.get(work, f["readings"])
        yield Row(
            f"{name}, large against small", times[f"{work}_large"], times[f"{work}_small"], 1.25
        )
    yield Row("Search, large, against a scan", search["search_large"], f["scan"], 0.1)
    yield Row(
        "Search, small, against the bare view", search["search_small"], search["bare_small"], 3
    )
    yield Row("Sealed order, against WeasyPrint", f["order"]["issue"], f["order"]["bare"], 1.5)
    daily, full = f["verifications"]["daily"], f["verifications"]["full"]
    yield Row("Daily verification, large, against a full one", daily, full, 0.1, "s")
    dump = f["csv_dump_large"]["seconds"]
    yield Row("Export, large, against a CSV dump", f["export_large"]["seconds"], dump, 5, "s")
    for job in ("export", "verification"):
        each = f[f"{job}_large"]["seconds"] / large, f[f"{job}_small"]["seconds"] / small
        yield Row(f"{job.capitalize()} a record, large against small", *each, 1.25, "µs")
        yield Row(
            f"{job.capitalize()}, large, peak memory", f[f"{job}_large"]["peak_mb"], None, 300, "MB"
        )


def correction_row(engine: str, times: dict[str, float]) -> Row:
    work = f"Correction on {engine}, after two years of a daily train against day two"
    return Row(work, times["two_years"], times["day_two"], 1.25)


def load_rows(f: dict[str, Any]) -> Iterator[Row]:
    yield Row(
        f"Errors and lost updates in {f['saves']} saves", f["errors"] + f["never_seen"], None, 0, ""
    )
    yield Row("Saving, p95 against the idle median", f["save_p95"], f["idle_median"], 5)
    yield Row("An entry reaches the partner's desk, p95", f["entry_seen_p95"], None, 0.5)
    yield Row(f"Size of {f['updates']} updates, p95", f["update_bytes_p95"], None, 10_000, "kB")
    yield Row("All desks connect to a cold server", f["opening"], None, None, "s")
    yield Row("Web processes with idle desks, of one core", f["idle_cores"], None, None, "%")
    yield Row("Web processes under the load, of one core", f["cores"], None, None, "%")
    yield Row(
        "Slowest finding to appear after its deadline", f["finding_seen_within"], None, 15, "s"
    )
