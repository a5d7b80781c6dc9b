import argparse
import json
from contextlib import ExitStack
from typing import Any

from scripts.benchmark.corrections import corrections_on
from scripts.benchmark.load import network_load
from scripts.benchmark.report import correction_row, load_rows, scale_rows, table
from scripts.benchmark.scale import quick, sites_on, small_and_large

ENGINES = {"embedded": "SQLite", "postgresql": "PostgreSQL"}


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench")
    parser.add_argument("--quick", action="store_true", help="only saving, on SQLite")
    parser.add_argument("--json", action="store_true", help="end with the raw figures as JSON")
    parser.add_argument(
        "--only", choices=[*ENGINES, "corrections", "load"], help="one part of the full run"
    )
    parser.add_argument("--records", type=int, default=1_000_000, help="the large books' size")
    parser.add_argument("--seconds", type=int, default=120, help="how long the load lasts")
    parser.add_argument("--desks", type=int, default=1000, help="50 write an entry a second")
    options = parser.parse_args()
    figures = quick() if options.quick else _full(options)
    if options.json:
        print(json.dumps(figures))
    elif options.quick:
        print("Saving {save_ms} ms, the bare view {bare_ms} ms: {save_ratio}×".format(**figures))


def _full(options: argparse.Namespace) -> dict[str, Any]:
    figures = {}
    engines = [engine for engine in ENGINES if options.only in (None, engine)]
    with ExitStack() as stack:
        for engine, sites in sites_on(stack, engines, options.records).items():
            figures[engine] = small_and_large(sites)
            print(table(ENGINES[engine], scale_rows(figures[engine])), flush=True)
    if options.only in (None, "corrections"):
        figures["corrections"] = {engine: corrections_on(engine) for engine in ENGINES}
        rows = (correction_row(ENGINES[e], times) for e, times in figures["corrections"].items())
        print(table("Corrections", rows), flush=True)
    if options.only in (None, "load"):
        figures["load"] = network_load(desks=options.desks, duration=options.seconds)
        print(table(f"{options.desks} desks on PostgreSQL", load_rows(figures["load"])), flush=True)
    return figures


main()
