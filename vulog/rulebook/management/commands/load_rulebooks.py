from typing import Any

from django.core.management import BaseCommand, CommandError

from vulog.rulebook.loader import load_rulebooks
from vulog.rulebook.yaml_files import BrokenFile


class Command(BaseCommand):
    help = "Loads the rulebook folders. If one is broken, nothing changes."

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            folders = load_rulebooks()
        except BrokenFile as broken:
            raise CommandError(f"No rulebook was loaded.\n{broken}") from broken
        if options["verbosity"]:
            for folder in folders:
                self.stdout.write(f"{folder.key}: {len(folder.duties)} duties")
