"""A witness with a folder of its own, and what the keeper of its server can do."""

import io
import json
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from django.core.management import call_command
from django.db import transaction
from django.test import override_settings

from tests.audit.bundles import behind_the_triggers
from vulog.ledger import canonical
from vulog.ledger.chain import columns_of
from vulog.ledger.models import Record

URL, BOOK = "http://127.0.0.1", "also.traffic"


@dataclass
class Watcher:
    home: Path

    def run(self, *arguments):
        """The exit status, and what the command printed."""
        out = io.StringIO()
        with override_settings(DATA_DIR=self.home):
            try:
                call_command("witness", *map(str, arguments), stdout=out, stderr=out)
            except SystemExit as stop:
                return stop.code, out.getvalue()
        return 0, out.getvalue()

    def visit(self, *more):
        return self.run("--source", URL, "--once", *more)

    def follow(self, *more):
        status, said = self.visit(*more)
        assert status == 0, said
        return said

    def alarm(self, *more):
        status, said = self.visit(*more)
        assert status == 1, said
        return said

    def export(self):
        self.run("--export", path := self.home / "copy.zip")
        return path

    @property
    def fingerprint(self):
        return self.run("--fingerprint")[1].strip()

    @property
    def heads(self):
        return self.home / "witness" / "heads.json"

    def evidence(self, name):
        (path,) = self.home.glob(f"witness/alarms/*/{name}")
        return [json.loads(row)["record"]["text"] for row in path.read_text().splitlines()]


@contextmanager
def lost_afterwards():
    """The database is put back as it was at the start."""
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


def rewrite(number, text, book=BOOK):
    """Changes a record, and makes the chain after it whole again."""
    previous = None
    with behind_the_triggers():
        for record in Record.objects.filter(book=book, number__gte=number).order_by("number"):
            body = record.body | ({"previous": previous} if previous else {"text": text})
            encoded = canonical.encode(body)
            previous = canonical.digest(encoded)
            stored = Record.objects.filter(pk=record.pk)
            stored.update(canonical=encoded, hash=previous, **columns_of(body))
