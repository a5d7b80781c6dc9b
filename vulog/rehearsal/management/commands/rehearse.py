import json
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError
from django.utils import translation

from orders.actions.rehearse import write_order_pdfs
from vulog import clock
from vulog.audit.bundle.whole import write_whole_bundle
from vulog.rehearsal.outcome import outcome_of, unmet
from vulog.rehearsal.player import Performance, play
from vulog.rehearsal.scratch import scratch_installation
from vulog.rehearsal.script import Script, read_script
from vulog.rulebook.yaml_files import BrokenFile
from vulog.watch.models import Finding


class Command(BaseCommand):
    help = "Plays a shift on a scratch database. Exits 1 if `expect` is not met, 2 for a bad file."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--json", action="store_true", help="print the outcome as JSON")
        parser.add_argument("--out", type=Path, help="write orders/*.pdf and audit.zip here")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            with translation.override("en"):
                failures = self._rehearse(read_script(options["file"]), options)
        except (BrokenFile, OSError) as broken:
            raise CommandError(str(broken), returncode=2) from broken
        if failures:
            raise CommandError("\n".join(failures))

    def _rehearse(self, script: Script, options: dict[str, Any]) -> list[str]:
        with scratch_installation():
            performance = play(script)
            if options["json"]:
                self.stdout.write(json.dumps(outcome_of(performance)))
            else:
                self._narrate(script, performance)
            if options["out"]:
                with clock.simulated(script.until):
                    _write_out(options["out"])
            return list(unmet(script.expect, performance))

    def _narrate(self, script: Script, performance: Performance) -> None:
        for number, (step, moment) in enumerate(zip(script.steps, script.times, strict=True), 1):
            lead = f"{number:3} {clock.local(moment):%H:%M} {step.post} {step.do}:"
            if number in performance.stopped:
                self.stdout.write(f"{lead} STOPPED {performance.stopped[number]}")
                continue
            record = performance.written[number]
            self.stdout.write(f"{lead} {record.text}")
            for warning in record.entry.warnings:
                self.stdout.write(f"          warning: {warning.message}")
        for finding in Finding.objects.order_by("pk"):
            state = "open" if finding.is_open else "closed"
            self.stdout.write(f"{finding.kind} at {finding.post_id} ({state}): {finding.text}")


def _write_out(folder: Path) -> None:
    (folder / "orders").mkdir(parents=True, exist_ok=True)
    write_order_pdfs(folder / "orders")
    write_whole_bundle(folder / "audit.zip")
