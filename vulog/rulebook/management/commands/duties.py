import json
from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from vulog.rulebook.loader import proofed_folders
from vulog.rulebook.manual.assumptions import assumptions_page
from vulog.rulebook.manual.conflicts import conflicts_page
from vulog.rulebook.manual.duties import duties_page, duty_rows
from vulog.rulebook.yaml_files import BrokenFile

PAGES = {"duties": duties_page, "assumptions": assumptions_page, "conflicts": conflicts_page}


class Command(BaseCommand):
    help = "Checks the rulebook folders and lists their duties. It needs no database."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        form = parser.add_mutually_exclusive_group()
        form.add_argument("--json", action="store_true", help="as JSON, with every field")
        form.add_argument("--page", choices=list(PAGES), help="as a manual page")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            folders = proofed_folders()
        except BrokenFile as broken:
            raise CommandError(str(broken)) from broken
        if options["page"]:
            self.stdout.write(PAGES[options["page"]](folders))
        elif options["json"]:
            self.stdout.write(json.dumps(duty_rows(folders), ensure_ascii=False))
        else:
            for row in duty_rows(folders):
                self.stdout.write(f"{row['rulebook']:16}{row['duty']:24}{row['section']}")
