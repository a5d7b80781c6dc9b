"""The real product, started by `serve` on books, ports and servers of its own."""

import json
import os
import re
import sqlite3
import subprocess
import sys
from contextlib import ExitStack, closing, contextmanager
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from tempfile import TemporaryDirectory

import psycopg
from django.conf import settings
from django.contrib.auth import get_user_model
from django.contrib.auth.hashers import make_password
from django.core.management import call_command
from django.db import connections
from django.db.utils import ConnectionHandler
from django.test import override_settings

from tests.support.forked import Forked
from tests.support.servers import (
    PATIENCE,
    PostgreSQL,
    Redis,
    free_port,
    kill_family,
    wait_until,
)
from vulog.settings.addresses import postgresql_at

ROOT = Path(__file__).resolve().parents[2]
MANAGE = [sys.executable, str(ROOT / "manage.py")]
SET_UPS = ["embedded", "postgresql"]
PASSWORD = "csak-a-teszthez-2026"


class Served:
    """One installation. `postgresql` and `redis` are None on the embedded set-up.

    `program` is the command that runs vulog. With None its processes are `Forked`.
    """

    password = PASSWORD

    def __init__(self, folder, postgresql=None, redis=None, **environment):
        self.folder, self.postgresql, self.redis = folder, postgresql, redis
        self.program = MANAGE
        self.processes, self.usual_arguments = [], []
        ours = ("VULOG_", "DJANGO_", "CELERY_", "EMAIL_", "DATABASE_URL", "REDIS_URL")
        self.env = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
        self.env |= {
            "VULOG_DATA_DIR": str(folder / "data"),
            "VULOG_PORT": str(free_port()),
            "VULOG_SWEEP_SECONDS": "1",
            "VULOG_RULEBOOK_DIRS": str(ROOT / "tests/rulebooks"),
        }
        if postgresql:
            self.env |= {"DATABASE_URL": postgresql.url, "REDIS_URL": redis.url}
        self.env |= environment
        self.data_dir = Path(self.env["VULOG_DATA_DIR"])
        self.port = int(self.env["VULOG_PORT"])
        self.url = f"http://127.0.0.1:{self.port}"

    @property
    def log(self):
        """All that its `serve` processes have printed."""
        return (self.folder / "serve.log").read_text()

    def start(self, *arguments):
        """Runs `serve`, and waits until the site is healthy."""
        return self.wait_until_healthy(self.spawn(*arguments))

    def wait_until_healthy(self, process):
        wait_until(lambda: process.poll() is not None or self.health() == 200, "/healthz")
        assert process.poll() is None, self.log
        return process

    def spawn(self, *arguments):
        (log := self.folder / "serve.log").touch()
        process = self._launch(["serve", *(arguments or self.usual_arguments)], self.env, log, log)
        self.processes.append(process)
        return process

    def _launch(self, arguments, env, stdout, stderr):
        if self.program is None:
            return Forked(arguments, env=env, cwd=self.folder, stdout=stdout, stderr=stderr)
        with stdout.open("a") as out, stderr.open("a") as errors:
            return subprocess.Popen(
                [*self.program, *arguments], env=env, cwd=self.folder, stdout=out, stderr=errors
            )

    def stop(self):
        while self.processes:
            process = self.processes.pop()
            process.terminate()
            try:
                process.wait(PATIENCE)
            except subprocess.TimeoutExpired:
                kill_family(process.pid)
                raise

    def kill(self):
        """For the end of a test, when nobody needs the seconds of a graceful stop."""
        for process in self.processes:
            if process.poll() is None:
                kill_family(process.pid)
                process.wait()

    def health(self, patience=30):
        try:
            with closing(HTTPConnection("127.0.0.1", self.port, timeout=patience)) as connection:
                connection.request("GET", "/healthz")
                return connection.getresponse().status
        except (OSError, HTTPException):
            return None

    def pid_of(self, part):
        """The latest process of "web", "worker-1", "slow-worker-1" or "beat"."""
        started = rf"Started {part} as process (\d+)"
        return int(wait_until(lambda: re.findall(started, self.log), part)[-1])

    def manage(self, *arguments, check=True, **environment):
        arguments = [*map(str, arguments)]
        with TemporaryDirectory() as folder:
            out, errors = Path(folder, "out"), Path(folder, "errors")
            status = self._launch(arguments, self.env | environment, out, errors).wait()
            done = subprocess.CompletedProcess(
                arguments, status, out.read_text(), errors.read_text()
            )
        assert not (check and done.returncode), done.stdout + done.stderr
        return done

    def python(self, code, **variables):
        """Runs code inside the installation, with JSON values as variables. Returns its output."""
        preamble = f"import json; globals().update(json.loads({json.dumps(variables)!r}))\n"
        return self.manage("shell", "--no-imports", "-c", preamble + code).stdout

    @contextmanager
    def inside(self):
        """Points this thread's Django at its books and keys. That is far quicker than `python`.

        It is for setting the scene and for reading the outcome, not for what the test is about.
        """
        if self.postgresql:
            database = postgresql_at(
                self.postgresql.url, pool_size=1, timeout=PATIENCE, pooler=False
            )
            del database["OPTIONS"]["pool"]
        else:
            database = {
                "ENGINE": "django.db.backends.sqlite3",
                "NAME": self.data_dir / "vulog.sqlite3",
                "OPTIONS": settings.SQLITE_OPTIONS,
            }
        keys = self.env.get("VULOG_KEYS_DIR")
        ours, theirs = connections["default"], ConnectionHandler({"default": database})["default"]
        connections["default"] = theirs
        try:
            with override_settings(DATA_DIR=self.data_dir, KEYS_DIR=keys and Path(keys)):
                yield
        finally:
            connections["default"] = ours
            theirs.close()

    def add_accounts(self, posts_by_username, role="dispatcher"):
        """`{"szajol": ["szajol"]}`. They sign in with `password`."""
        with self.inside():
            for username, posts in posts_by_username.items():
                person = get_user_model().objects.create(
                    username=username, name=username, role=role, password=make_password(PASSWORD)
                )
                person.posts.set(posts)

    def assert_books_verify(self):
        with self.inside():
            call_command("verify_books")

    def query(self, sql):
        """Reads the database directly, which is quick enough to poll with."""
        if self.postgresql:
            connection = psycopg.connect(self.postgresql.url)
        else:
            connection = sqlite3.connect(self.data_dir / "vulog.sqlite3", timeout=PATIENCE)
        with closing(connection):
            return connection.execute(sql).fetchall()


@contextmanager
def installation(set_up="embedded", *, postgresql=PostgreSQL, **environment):
    """A `Served` that has not been started. Leaving stops and removes everything."""
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory(prefix="vulog-served-")))
        servers = [postgresql, Redis] if set_up == "postgresql" else []
        served = Served(folder, *(stack.enter_context(one()) for one in servers), **environment)
        stack.callback(served.kill)
        try:
            yield served
        finally:
            if (folder / "serve.log").exists():
                print(served.log[-6000:], file=sys.stderr)
