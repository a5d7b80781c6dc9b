import json
from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from vulog.rulebook.loader import proofed_folders
from vulog.rulebook.manual import assumptions_page, duties_page, duty_rows
from vulog.rulebook.yaml_files import BrokenFile


class Command(BaseCommand):
    help = "Checks the rulebook folders and lists their duties. It needs no database."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        form = parser.add_mutually_exclusive_group()
        form.add_argument("--json", action="store_true", help="as JSON, with every field")
        form.add_argument("--page", choices=["duties", "assumptions"], help="as a manual page")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            folders = proofed_folders()
        except BrokenFile as broken:
            raise CommandError(str(broken)) from broken
        if options["page"]:
            page = duties_page if options["page"] == "duties" else assumptions_page
            self.stdout.write(page(folders))
        elif options["json"]:
            self.stdout.write(json.dumps(duty_rows(folders), ensure_ascii=False))
        else:
            for row in duty_rows(folders):
                self.stdout.write(f"{row['rulebook']:16}{row['duty']:24}{row['section']}")
