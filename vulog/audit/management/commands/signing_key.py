from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from vulog.audit.verification.checkpointing import replace_key
from vulog.ledger.keys import KeyUnusable, signing_key


class Command(BaseCommand):
    help = "Prints the fingerprint of the key that signs checkpoints and bundles."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--rotate", action="store_true", help="replace the key first")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            key = replace_key() if options["rotate"] else signing_key()
        except KeyUnusable as error:
            raise CommandError(str(error)) from error
        self.stdout.write(key.fingerprint)
