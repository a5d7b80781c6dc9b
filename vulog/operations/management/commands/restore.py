from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from vulog.operations.backups.archive import BackupError
from vulog.operations.backups.restoring import restore_backup


class Command(BaseCommand):
    help = "Restores a backup into an installation that has no books yet, on either engine."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("path", type=Path)
        parser.add_argument(
            "--accept-damage", action="store_true", help="restore books that do not verify, too"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            manifest, damage = restore_backup(
                options["path"], accept_damage=options["accept_damage"]
            )
        except (BackupError, OSError) as error:
            raise CommandError(f"Nothing was restored. {error}") from error
        self.stdout.write(f"Restored {manifest}.")
        self.stdout.write("\n".join(["Damage:", *damage]) if damage else "The books verify.")
