"""Throwaway PostgreSQL, pgbouncer and Redis servers on free loopback ports, as root or not."""

import os
import pwd
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from contextlib import contextmanager, suppress
from itertools import chain
from pathlib import Path
from typing import NamedTuple
from uuid import uuid4

import psycopg
import redis

# Only a broken run waits this long; a loaded machine must not look like one.
PATIENCE = 180
# Below those that the system hands out, so that no outgoing connection takes one meanwhile.
PORTS = range(20_000, 32_000)


def free_port():
    """It stays ours while its server is down, for we hold the UDP port of the same number."""
    start = os.getpid() * 100 % len(PORTS)
    for port in chain(PORTS[start:], PORTS[:start]):
        with suppress(OSError), socket.socket(type=socket.SOCK_DGRAM) as reservation:
            reservation.bind(("127.0.0.1", port))
            socket.create_server(("127.0.0.1", port)).close()
            reservation.detach()
            return port
    raise AssertionError("no port is free")


def wait_until(condition, what, patience=PATIENCE):
    """Returns the condition's first true value."""
    deadline, pause = time.monotonic() + patience, 0.02
    while not (value := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(pause)
        pause = min(1.5 * pause, 0.25)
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


def signal_all(pids, number):
    for pid in pids:
        with suppress(ProcessLookupError):
            os.kill(pid, number)


def freeze_family(pid):
    """Stops the process and its descendants, also one that is born meanwhile. Returns them."""
    frozen = set()
    while running := [one for one in family_of(pid) if one not in frozen]:
        signal_all(running, signal.SIGSTOP)
        frozen.update(running)
    return frozen


def kill_family(pid):
    family = freeze_family(pid)
    signal_all(family, signal.SIGKILL)
    wait_until(lambda: not living_processes().keys() & family, "killed processes to end")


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
        kill_family(self.process.pid)
        self.process.wait()

    @contextmanager
    def frozen(self):
        """Its sockets stay open, and nothing answers."""
        family = freeze_family(self.process.pid)
        try:
            yield
        finally:
            signal_all(family, signal.SIGCONT)

    def leave_root(self):
        """For the servers that refuse to run as root."""
        if os.geteuid() == 0:
            nobody = pwd.getpwnam("nobody")
            os.chown(self.folder, nobody.pw_uid, nobody.pw_gid)
            self.run_as = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}


class Database(NamedTuple):
    name: str
    url: str


class PostgreSQL(Server):
    stop_signal = signal.SIGINT

    def __init__(self, *settings):
        """`settings` are such as "fsync=off"."""
        super().__init__()
        self.settings = ["listen_addresses=127.0.0.1", "unix_socket_directories=", *settings]
        self.leave_root()
        self.make_cluster()

    @property
    def url(self):
        return f"postgres://postgres@127.0.0.1:{self.port}/postgres"

    def make_cluster(self):
        options = ["-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"]
        self._call("initdb", "-D", "data", *options)

    def _call(self, program, *arguments):
        command = [self._program(program), *arguments]
        subprocess.run(
            command, check=True, stdout=subprocess.DEVNULL, cwd=self.folder, **self.run_as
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
        self.run(f"CREATE DATABASE {name} TEMPLATE {template}")
        try:
            yield Database(name, f"{self.url.rpartition('/')[0]}/{name}")
        finally:
            self.run(f"DROP DATABASE {name} WITH (FORCE)")

    def run(self, statement):
        with psycopg.connect(self.url, autocommit=True) as connection:
            cursor = connection.execute(statement)
            return cursor.fetchall() if cursor.description else None

    def dump(self, file):
        subprocess.run([self._program("pg_dump"), "--file", file, self.url], check=True)

    def load(self, dump, url=None):
        """Into its own first database, unless `url` names another."""
        psql = [self._program("psql"), "--no-psqlrc", "--set=ON_ERROR_STOP=1", "-1", "-f", dump]
        subprocess.run([*psql, url or self.url], check=True, stdout=subprocess.DEVNULL)

    def set(self, name, value):
        self.run(f"ALTER SYSTEM SET {name} = '{value}'")
        self.run("SELECT pg_reload_conf()")

    @staticmethod
    def _program(name):
        debian = Path("/usr/lib/postgresql").glob(f"*/bin/{name}")
        found = shutil.which(name) or max(debian, default=None)
        assert found, "PostgreSQL is not installed; scripts/test installs it"
        return found


class Standby(PostgreSQL):
    """A synchronous standby, made and promoted as docs/hosts.md says."""

    def __init__(self, primary, port=None):
        self.primary = primary
        super().__init__()
        self.port = port or self.port

    def make_cluster(self):
        source = f"{self.primary.url}?application_name=standby"
        self._call("pg_basebackup", "-d", source, "-D", "data", "-R", "-c", "fast", "--no-sync")

    def __enter__(self):
        super().__enter__()
        self.primary.set("synchronous_standby_names", "standby")
        in_step = "SELECT 1 FROM pg_stat_replication WHERE sync_state = 'sync'"
        wait_until(lambda: self.primary.run(in_step), "the standby to catch up")
        return self

    def promote(self):
        self.set("synchronous_standby_names", "")
        assert self.run(f"SELECT pg_promote(true, {PATIENCE})") == [(True,)]


class PgBouncer(Server):
    """In transaction mode. It wipes the session after each transaction, so that whatever leans on
    a session fails every time, and not only when it happens to be given another.
    """

    def __init__(self, postgresql):
        super().__init__()
        self.leave_root()
        self.url = f"postgres://postgres@127.0.0.1:{self.port}/postgres"
        (self.folder / "pgbouncer.ini").write_text(
            f"[databases]\npostgres = host=127.0.0.1 port={postgresql.port} user=postgres\n"
            f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {self.port}\n"
            "unix_socket_dir =\nauth_type = any\npool_mode = transaction\n"
            "server_reset_query_always = 1\n"
        )
        (self.folder / "pgbouncer.ini").chmod(0o644)

    def command(self):
        program = shutil.which("pgbouncer") or shutil.which("/usr/sbin/pgbouncer")
        assert program, "pgbouncer is not installed; scripts/test installs it"
        return [program, "pgbouncer.ini"]

    answers = PostgreSQL.answers


class Redis(Server):
    def __init__(self, *options):
        super().__init__()
        self.options = options
        self.url = f"redis://127.0.0.1:{self.port}/0"
        self.client = redis.Redis.from_url(self.url)

    def command(self):
        assert shutil.which("redis-server"), "Redis is not installed; scripts/test installs it"
        listening = ["--bind", "127.0.0.1", "--port", str(self.port)]
        return ["redis-server", *listening, "--save", "", *self.options]

    def answers(self):
        try:
            return self.client.ping()
        except redis.RedisError:
            return False
