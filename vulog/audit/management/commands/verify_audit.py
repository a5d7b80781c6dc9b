from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from vulog.audit import verify_audit


class Command(BaseCommand):
    help = "Checks an audit bundle without a database. Exits 0 only when it is whole."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        verify_audit.add_arguments(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        whole, text = verify_audit.verdict(options)
        self.stdout.write(text)
        if not whole:
            raise SystemExit(1)
