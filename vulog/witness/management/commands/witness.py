import os
import re
import sqlite3
import time
from argparse import ArgumentParser, ArgumentTypeError
from contextlib import closing
from datetime import datetime
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.core.management import BaseCommand, CommandError

from vulog import clock
from vulog.audit.verify_audit import NotWhole, printable, read_fingerprint
from vulog.witness.following.alarms import can_mail
from vulog.witness.following.bundle import export_copy
from vulog.witness.following.comparing import compare
from vulog.witness.following.copy import Copy, Unusable, written
from vulog.witness.following.rounds import Outcome, Round
from vulog.witness.following.source import Source
from vulog.witness.statements import checkpoint_file

PAUSE_SECONDS = 20
# 1 is kept for an alarm.
UNUSABLE = 2


class Command(BaseCommand):
    help = (
        "Follows a server's books from another machine. Exit status: 0 all is well, 1 an alarm, "
        "2 wrong use, 3 the server is silent."
    )
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        job = parser.add_mutually_exclusive_group(required=True).add_argument
        job("--source", type=_address, metavar="URL", help="follow this server")
        job("--export", type=Path, metavar="BUNDLE", help="write the copy as a bundle")
        job("--heads", type=Path, metavar="FILE", help="write the signed heads as checkpoints")
        job("--compare", type=Path, metavar="FILE", help="another witness's bundle or heads")
        job("--release", nargs="+", metavar="BOOK", help="expect these books no longer")
        job("--fingerprint", action="store_true", help="print that of the witness's own key")
        option = parser.add_argument
        option("--once", action="store_true", help="stop after one round")
        option("--full", action="store_true", help="reread every old record in the first round")
        option("--server-key", type=read_fingerprint, help="pin this fingerprint")
        option("--at", type=_moment, metavar="TIME", help="with --heads: as they were then")

    def handle(self, *args: Any, **options: Any) -> None:
        folder = settings.DATA_DIR / "witness"
        try:
            if not (options["source"] or options["fingerprint"] or folder.is_dir()):
                raise Unusable(f"There is no witness in {folder}. Is VULOG_DATA_DIR right?")
            with closing(Copy(folder)) as copy:
                status = (
                    self._follow(copy, options) if options["source"] else self._do(copy, options)
                )
        except (Unusable, NotWhole, OSError, sqlite3.Error) as error:
            raise CommandError(printable(str(error)), returncode=UNUSABLE) from error
        if status:
            raise SystemExit(status)

    def _follow(self, copy: Copy, options: dict[str, Any]) -> int:
        token = os.environ.get("VULOG_WITNESS_TOKEN", "").strip()
        if not re.fullmatch("[!-~]+", token):
            raise Unusable("Put an inspector's read-only token in VULOG_WITNESS_TOKEN.")
        if not can_mail():
            self.stderr.write("No e-mail will be sent: set VULOG_WITNESS_EMAIL and EMAIL_HOST.")
        trusted, full, said = options["server_key"] or "", options["full"], None
        with copy.exclusively(), closing(Source(options["source"], token)) as source:
            while True:
                outcome = Round(copy, source, trusted=trusted, full=full).run()
                if outcome.status != said or outcome.notes:
                    self._tell(outcome, f"SILENT: {source.url}: ")
                    if not outcome.status:
                        lengths = [head.says.length for head in copy.own_heads()]
                        self._say(f"OK: {sum(lengths)} records in {len(lengths)} books witnessed.")
                if options["once"] or outcome.alarms:
                    return outcome.status
                if not outcome.silence:
                    trusted, full = "", False
                said = outcome.status
                time.sleep(PAUSE_SECONDS)

    def _do(self, copy: Copy, options: dict[str, Any]) -> int:
        if path := options["compare"]:
            outcome = compare(copy, path)
            self._tell(outcome, "UNDECIDED: ")
            return outcome.status
        if path := options["export"]:
            count = export_copy(copy, path)
            self._say(f"Wrote {count} records to {path}, signed by {copy.key.fingerprint}.")
        elif path := options["heads"]:
            if not (heads := copy.own_heads(options["at"])):
                raise Unusable("The witness had signed no head by then.")
            with written(path) as file:
                file.write(checkpoint_file(heads))
        elif books := options["release"]:
            if unknown := sorted(set(books) - set(copy.heads())):
                raise Unusable(f"The witness holds no book {unknown[0]}.")
            with copy.exclusively():
                memory = copy.recall()
                memory.released |= set(books)
                copy.remember(memory)
        else:
            self._say(copy.key.fingerprint)
        return 0

    def _tell(self, outcome: Outcome, silent: str) -> None:
        for text in (*outcome.notes, *outcome.alarms):
            self._say(str(text))
        if outcome.silence:
            self._say(silent + outcome.silence)

    def _say(self, text: str) -> None:
        self.stdout.write(printable(text))
        self.stdout.flush()


def _address(typed: str) -> str:
    parts = urlsplit(typed)
    is_bare = not (parts.path.strip("/") or parts.query or parts.fragment or parts.username)
    if not (parts.scheme in ("http", "https") and parts.hostname and is_bare):
        raise ArgumentTypeError("it must look like https://naplo.example.org")
    return typed


def _moment(typed: str) -> datetime:
    try:
        moment = datetime.fromisoformat(typed)
    except ValueError as error:
        raise ArgumentTypeError("write it as 2026-03-02T14:25") from error
    return moment if moment.tzinfo else moment.replace(tzinfo=clock.LOCAL)
