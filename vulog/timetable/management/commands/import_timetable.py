from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.utils import translation

from vulog.network.models import Line, Place
from vulog.tables.decoding import CODE_PAGES
from vulog.tables.problems import BadTable
from vulog.text.hungarian import squeeze
from vulog.timetable.reading.matching import remembered_matches
from vulog.timetable.versions.importing import Proposal, accept, propose
from vulog.timetable.versions.preview import changes_of

NAMED_AT_MOST = 20


class Command(BaseCommand):
    help = "Imports a GTFS ZIP, or a working timetable in CSV or XLSX. It replaces the future only."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument("--line", default="", help="Only this line; by default all it touches.")
        parser.add_argument(
            "--match",
            action="append",
            default=[],
            metavar="STOP=PLACE",
            help="Takes the stop of that name for the place, from now on. STOP= forgets it.",
        )
        parser.add_argument("--encoding", choices=CODE_PAGES, default="", help="Of an older CSV.")
        parser.add_argument("--dry-run", action="store_true", help="Only says what would change.")

    def handle(self, *args: Any, **options: Any) -> None:
        path, line, self._reported = options["file"], options["line"], 0
        lines = sorted(Line.objects.values_list("slug", flat=True))
        if line and line not in lines:
            raise CommandError(f"There is no line '{line}'. There are: {', '.join(lines)}.")
        with translation.override("en"):
            try:
                proposal = propose(
                    path,
                    name=path.name,
                    line=line,
                    matches=_matches(options["match"]),
                    code_page=options["encoding"],
                    report=self._report,
                )
                self._describe(proposal)
                self._finish(proposal, options["dry_run"])
            except OSError as error:
                raise CommandError(f"Cannot read {path}: {error.strerror}.") from error
            except BadTable as bad:
                problems = "".join(f"\n{path.name}: {problem}" for problem in bad.problems)
                raise CommandError(f"Nothing was imported.{problems}") from bad

    def _finish(self, proposal: Proposal, dry_run: bool) -> None:
        if dry_run and not proposal.obstacle:
            self.stdout.write("Nothing was imported: this was a dry run.")
        elif record := accept(proposal):
            self.stdout.write(f"Imported, and recorded as {record.ref}.")
        else:
            self.stdout.write("Nothing changed: this is the timetable already.")

    def _report(self, percent: int) -> None:
        if percent >= self._reported + 10:
            self._reported = percent
            self.stderr.write(f"Reading: {percent}%", style_func=str)

    def _describe(self, proposal: Proposal) -> None:
        edition, say = proposal.edition, self.stdout.write
        if edition.trips:
            say(f"Service days: {edition.first_day or 'now'} to {edition.last_day or 'no end'}.")
        for change in changes_of(edition):
            say(
                f"{change.line.slug}: {change.count} train numbers ({len(change.added)} new, "
                f"{len(change.changed)} changed, {len(change.dropped)} dropped)."
            )
        for heading, names in (
            ("Passed over", proposal.passed_over),
            ("Stops that are not ours", proposal.unmatched),
            ("Unknown columns", proposal.ignored_columns),
        ):
            if names:
                more = f"; and {len(names) - NAMED_AT_MOST} more" if names[NAMED_AT_MOST:] else ""
                say(f"{heading}: {'; '.join(names[:NAMED_AT_MOST])}{more}.")
        for place, stops in proposal.resembling.items():
            if place not in proposal.matched:
                say(f'Perhaps ours: --match "{stops[0]}={place}"')


def _matches(given: list[str]) -> dict[str, list[str]]:
    matches = remembered_matches()
    for one in given:
        stop, sign, place = map(str.strip, one.rpartition("="))
        known = not place or Place.objects.filter(slug=place, retired=False).exists()
        if not (squeeze(stop) and sign and known and len(stop) <= 200):
            raise CommandError(f"--match '{one}' is not STOP=PLACE, with a place of network.yaml.")
        for names in matches.values():
            names[:] = [name for name in names if squeeze(name) != squeeze(stop)]
        if place:
            matches.setdefault(place, []).append(stop)
    return matches
