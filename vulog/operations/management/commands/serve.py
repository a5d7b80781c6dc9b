import errno
import socket
from argparse import ArgumentParser
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError

from vulog.database.schema import is_migrated
from vulog.operations import installation, parts
from vulog.operations.demo import seeding as demo
from vulog.operations.secret import settle_secret
from vulog.operations.supervisor import supervise

PARTS = ("prepare", "web", "worker", "slow-worker", "beat")


class Command(BaseCommand):
    help = "Migrates, loads the rulebooks, and runs the web server, the workers and beat."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.allow_abbrev = False
        parser.add_argument("--demo", action="store_true", help="serve the demo's own books")
        parser.add_argument(
            "--only", choices=PARTS, action="append", help="run just this part; may be repeated"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        if options["demo"] and not settings.DEMO:
            raise CommandError("Start the demo with `vulog serve --demo` or VULOG_DEMO=1.")
        wanted = options["only"] or PARTS
        try:
            self._get_ready(wanted)
        except OSError as error:
            raise CommandError(f"Cannot use {settings.DATA_DIR}: {error}") from error
        except KeyboardInterrupt:
            raise CommandError("Stopped before it was ready.", returncode=130) from None
        if processes := self._processes(wanted):
            supervise(processes)

    def _get_ready(self, wanted: tuple[str, ...]) -> None:
        if "web" in wanted:
            # Say so before the slow work, but take no connection that cannot be answered yet.
            _listen().close()
        settle_secret()
        if "prepare" in wanted:
            if settings.DEMO and not Path(settings.DATABASES["default"]["NAME"]).exists():
                self.stdout.write("Writing the demo's books. Only the first start does this.")
                self.stdout.flush()
            installation.prepare()
        installation.refuse_foreign_books()
        if not is_migrated():
            raise CommandError("The database is not up to date. Run `vulog serve --only prepare`.")
        installation.check_given_keys()
        # This also imports every view, once, before the processes are forked.
        self.check()

    def _processes(self, wanted: tuple[str, ...]) -> dict[str, Callable[[], None]]:
        processes: dict[str, Callable[[], None]] = {}
        for kind, part, count in [
            ("worker", parts.worker, settings.WORKER_PROCESSES),
            ("slow-worker", parts.slow_worker, settings.SLOW_WORKER_PROCESSES),
        ]:
            if kind in wanted:
                processes |= {f"{kind}-{number}": part for number in range(1, count + 1)}
        if "beat" in wanted:
            processes["beat"] = parts.beat
        if "web" in wanted:
            # The socket is held here, so requests wait for a restarted server and are not refused.
            processes["web"] = partial(parts.web, _listen())
            if settings.DEMO:
                self.stdout.write(demo.welcome())
            self.stdout.write(f"vulog is at {settings.PUBLIC_URL}/ (Ctrl-C stops it)")
            self.stdout.flush()
        return processes


def _listen() -> socket.socket:
    family = socket.AF_INET6 if ":" in settings.BIND else socket.AF_INET
    try:
        return socket.create_server((settings.BIND, settings.PORT), family=family)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            cause = "another program uses that port. Stop it, or set VULOG_PORT to a free one"
        else:
            cause = str(error.strerror)
        raise CommandError(f"Cannot listen on {settings.BIND}:{settings.PORT}: {cause}.") from error
