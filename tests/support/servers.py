"""Throwaway PostgreSQL and Redis servers on free loopback ports, as root or not."""

import os
import pwd
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple
from uuid import uuid4

import psycopg
import redis

# Only a broken run waits this long; a loaded machine must not look like one.
PATIENCE = 180


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def wait_until(condition, what, patience=PATIENCE):
    """Returns the condition's first true value."""
    deadline = time.monotonic() + patience
    while not (value := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.1)
    return value


def living_processes():
    """The parent of each process that has not ended."""
    table = subprocess.check_output(["ps", "-e", "-o", "pid=,ppid=,stat="], text=True)
    rows = [line.split() for line in table.splitlines()]
    return {int(pid): int(parent) for pid, parent, state in rows if not state.startswith("Z")}


def family_of(pid):
    """The process and all its descendants."""
    parents, family = living_processes(), [pid]
    for member in family:
        family += [child for child, parent in parents.items() if parent == member]
    return family


def kill_all(pids):
    for pid in pids:
        with suppress(ProcessLookupError):
            os.kill(pid, signal.SIGKILL)
    wait_until(lambda: not living_processes().keys() & set(pids), "killed processes to end")


class Server:
    """A context manager. It can be killed and started again on the same port and files."""

    stop_signal = signal.SIGTERM
    run_as = {}

    def __init__(self):
        self.port, self.process = free_port(), None
        self.folder = Path(tempfile.mkdtemp(prefix="vulog-server-"))

    def __enter__(self):
        try:
            self.start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_error):
        self.stop()
        shutil.rmtree(self.folder)

    def start(self):
        log = self.folder / "log"
        with log.open("a") as output:
            self.process = subprocess.Popen(
                self.command(), stdout=output, stderr=output, cwd=self.folder, **self.run_as
            )
        wait_until(lambda: self.process.poll() is not None or self.answers(), type(self).__name__)
        assert self.process.poll() is None, log.read_text()

    def stop(self):
        if self.process:
            self.process.send_signal(self.stop_signal)
            self.process.wait(PATIENCE)

    def kill(self):
        kill_all(family_of(self.process.pid))
        self.process.wait()


class Database(NamedTuple):
    name: str
    url: str


class PostgreSQL(Server):
    stop_signal = signal.SIGINT

    def __init__(self, *settings):
        """`settings` are such as "fsync=off"."""
        super().__init__()
        self.settings = ["listen_addresses=127.0.0.1", "unix_socket_directories=", *settings]
        self.url = f"postgres://postgres@127.0.0.1:{self.port}/postgres"
        if os.geteuid() == 0:  # PostgreSQL refuses to run as root.
            nobody = pwd.getpwnam("nobody")
            os.chown(self.folder, nobody.pw_uid, nobody.pw_gid)
            self.run_as = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
        options = ["-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"]
        subprocess.run(
            [self._program("initdb"), "-D", "data", *options],
            check=True,
            stdout=subprocess.DEVNULL,
            cwd=self.folder,
            **self.run_as,
        )

    def command(self):
        options = [f"--{setting}" for setting in self.settings]
        return [self._program("postgres"), "-D", "data", "-p", str(self.port), *options]

    def answers(self):
        try:
            psycopg.connect(self.url, connect_timeout=5).close()
        except psycopg.OperationalError:
            return False
        return True

    @contextmanager
    def database(self, template="template0"):
        """A database of its own for one user of a shared server."""
        name = f"vulog_{uuid4().hex}"
        self._run(f"CREATE DATABASE {name} TEMPLATE {template}")
        try:
            yield Database(name, f"{self.url.rpartition('/')[0]}/{name}")
        finally:
            self._run(f"DROP DATABASE {name} WITH (FORCE)")

    def _run(self, statement):
        with psycopg.connect(self.url, autocommit=True) as connection:
            connection.execute(statement)

    @staticmethod
    def _program(name):
        debian = Path("/usr/lib/postgresql").glob(f"*/bin/{name}")
        found = shutil.which(name) or max(debian, default=None)
        assert found, "PostgreSQL is not installed; scripts/test installs it"
        return found


class Redis(Server):
    def __init__(self):
        super().__init__()
        self.url = f"redis://127.0.0.1:{self.port}/0"
        self.client = redis.Redis.from_url(self.url)

    def command(self):
        assert shutil.which("redis-server"), "Redis is not installed; scripts/test installs it"
        return ["redis-server", "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]

    def answers(self):
        try:
            return self.client.ping()
        except redis.RedisError:
            return False
