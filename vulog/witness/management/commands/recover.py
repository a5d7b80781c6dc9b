from argparse import ArgumentParser
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

from django.core.management import BaseCommand, CommandError

from vulog.audit.verify_audit import NotWhole, printable, read_fingerprint
from vulog.witness.following.bundle import WitnessBundle
from vulog.witness.recovery.records import NotRecovered, recover


class Command(BaseCommand):
    help = "After a restore, brings back the later records from a witness's bundle."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("bundle", type=Path, help="made by `vulog witness --export`")
        parser.add_argument(
            "--key", required=True, type=read_fingerprint, help="the witness's fingerprint"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            with ZipFile(options["bundle"]) as archive:
                done = recover(WitnessBundle(archive, [options["key"]]))
        except (NotRecovered, NotWhole, BadZipFile, OSError) as error:
            raise CommandError(printable(f"Nothing was recovered: {error}")) from error
        self.stdout.write(f"Recovered {done.counts.total()} records.")
        lists = {
            "By book": [f"{book}: {count}" for book, count in sorted(done.counts.items())],
            "These accounts need a password, a role and their posts": done.new_accounts,
            "These are back in the system book, but were not carried out again": done.to_repeat,
            "The witness has none of these, so their numbers may come twice": done.unwitnessed,
        }
        for heading, items in lists.items():
            if items:
                self.stdout.write("\n".join([f"{heading}:", *(f"  {printable(i)}" for i in items)]))
