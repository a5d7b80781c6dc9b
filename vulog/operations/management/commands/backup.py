from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from vulog import clock
from vulog.operations.backups.archive import BackupError
from vulog.operations.backups.making import make_backup


class Command(BaseCommand):
    help = "Copies the database, keys and files into one file, and verifies the books."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("path", type=Path, help="a new file, or a folder to put one in")

    def handle(self, *args: Any, **options: Any) -> None:
        path = options["path"]
        if path.is_dir():
            path /= f"vulog-{clock.now():%Y%m%dT%H%M%SZ}.zip"
        try:
            manifest, damage = make_backup(path)
        except (BackupError, OSError) as error:
            raise CommandError(f"No backup was made. {error}") from error
        self.stdout.write(f"{path}: {manifest}.")
        if damage:
            lead = "The backup was made, but the books do not verify:"
            raise CommandError("\n".join([lead, *damage]), returncode=3)
        self.stdout.write("The books verify.")
