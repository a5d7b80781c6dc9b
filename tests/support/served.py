"""The real product, started by `serve` on books, ports and servers of its own."""

import json
import os
import re
import sqlite3
import subprocess
import sys
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import httpx
import psycopg

from tests.support.servers import (
    PATIENCE,
    PostgreSQL,
    Redis,
    family_of,
    free_port,
    kill_all,
    wait_until,
)

ROOT = Path(__file__).resolve().parents[2]
SET_UPS = ["embedded", "postgresql"]
PASSWORD = "csak-a-teszthez-2026"

_ADD_ACCOUNTS = """
from django.contrib.auth.hashers import make_password
from vulog.network.models import Person
hashed = make_password(password)
for username, posts in posts_by_username.items():
    person = Person.objects.create(username=username, name=username, role=role, password=hashed)
    person.posts.set(posts)
"""


class Served:
    """One installation. `postgresql` and `redis` are None on the embedded set-up."""

    password = PASSWORD

    def __init__(self, folder, postgresql=None, redis=None, **environment):
        self.folder, self.postgresql, self.redis = folder, postgresql, redis
        self.program = [sys.executable, str(ROOT / "manage.py")]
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
        self.url = f"http://127.0.0.1:{self.env['VULOG_PORT']}"

    @property
    def log(self):
        """All that its `serve` processes have printed."""
        return (self.folder / "serve.log").read_text()

    def start(self, *arguments):
        """Runs `serve`, and waits until the site is healthy."""
        process = self.spawn(*arguments)
        wait_until(lambda: process.poll() is not None or self.health() == 200, "/healthz")
        assert process.poll() is None, self.log
        return process

    def spawn(self, *arguments):
        command = [*self.program, "serve", *(arguments or self.usual_arguments)]
        with (self.folder / "serve.log").open("a") as log:
            process = subprocess.Popen(
                command, env=self.env, cwd=self.folder, stdout=log, stderr=log
            )
        self.processes.append(process)
        return process

    def stop(self):
        while self.processes:
            process = self.processes.pop()
            process.terminate()
            try:
                process.wait(PATIENCE)
            except subprocess.TimeoutExpired:
                kill_all(family_of(process.pid))
                raise

    def kill(self):
        """For the end of a test, when nobody needs the seconds of a graceful stop."""
        for process in self.processes:
            if process.poll() is None:
                kill_all(family_of(process.pid))
                process.wait()

    def health(self, patience=30):
        try:
            # With `verify`, each try would load all the trusted certificates, for plain HTTP.
            answer = httpx.get(
                f"{self.url}/healthz", timeout=patience, trust_env=False, verify=False
            )
            return answer.status_code
        except httpx.TransportError:
            return None

    def pid_of(self, part):
        """The latest process of "web", "worker-1", "slow-worker-1" or "beat"."""
        started = rf"Started {part} as process (\d+)"
        return int(wait_until(lambda: re.findall(started, self.log), part)[-1])

    def manage(self, *arguments, check=True, **environment):
        done = subprocess.run(
            [*self.program, *map(str, arguments)],
            env=self.env | environment,
            cwd=self.folder,
            capture_output=True,
            text=True,
        )
        assert not (check and done.returncode), done.stdout + done.stderr
        return done

    def python(self, code, **variables):
        """Runs code inside the installation, with JSON values as variables. Returns its output."""
        preamble = f"import json; globals().update(json.loads({json.dumps(variables)!r}))\n"
        return self.manage("shell", "--no-imports", "-c", preamble + code).stdout

    def add_accounts(self, posts_by_username, role="dispatcher"):
        """`{"szajol": ["szajol"]}`. They sign in with `password`."""
        self.python(
            _ADD_ACCOUNTS, posts_by_username=posts_by_username, role=role, password=PASSWORD
        )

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
