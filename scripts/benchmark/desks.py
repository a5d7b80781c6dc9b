"""A served installation, and the lightest client that can act as a desk on it."""

import json
import os
import socket
import subprocess
import sys
import time
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from http.client import HTTPConnection
from pathlib import Path
from subprocess import PIPE
from typing import Any
from urllib.parse import urlencode

from tests.support.served import ROOT, Served
from tests.support.servers import family_of, free_port, wait_until

CSRF = "b" * 32
# gunicorn closes a connection that has been idle for ten seconds.
FRESH_SECONDS = 8


def inside(served: Served, function: str, **arguments: Any) -> Any:
    """Calls "module.function" of this package in the installation, and gives its result."""
    module = f"scripts.benchmark.{function.partition('.')[0]}"
    call = f"scripts.benchmark.{function}(**arguments)"
    printed = served.python(f"import {module}; print(json.dumps({call}))", arguments=arguments)
    return json.loads(printed.splitlines()[-1])


@contextmanager
def sweeper(served: Served) -> Iterator[Callable[[], float]]:
    """Gives a function that has the installation sweep once, and tells the seconds."""
    code = "from scripts.benchmark.inside import sweep_on_request; sweep_on_request()"
    command = [*served.program, "shell", "--no-imports", "-c", code]
    with subprocess.Popen(command, env=served.env, stdin=PIPE, stdout=PIPE, bufsize=0) as process:

        def sweep() -> float:
            assert process.stdin and process.stdout
            process.stdin.write(b"\n")
            return float(process.stdout.readline())

        yield sweep


def processor_seconds(pid: int) -> float:
    """What the process and those under it have used so far."""
    stats = (Path(f"/proc/{one}/stat").read_text().rpartition(")")[2] for one in family_of(pid))
    return sum(sum(map(int, one.split()[11:13])) for one in stats) / os.sysconf("SC_CLK_TCK")


def entry_form(author: str, duty: str, occurred_at: str, values: dict[str, str]) -> dict[str, str]:
    form = {"duty": duty, "key": uuid.uuid4().hex, "author": author, "occurred_at": occurred_at}
    return form | {f"f-{name}": value for name, value in values.items()}


class Desk:
    def __init__(self, port: int | str, name: str, session: str) -> None:
        self.name, self.version, self._used = name, "", 0.0
        self._connection = HTTPConnection("127.0.0.1", int(port), timeout=60)
        self._headers = {
            "Cookie": f"sessionid={session}; csrftoken={CSRF}",
            "X-CSRFToken": CSRF,
            "Content-Type": "application/x-www-form-urlencoded",
        }

    def request(self, path: str, form: dict[str, str] | None = None) -> tuple[int, str]:
        if time.monotonic() - self._used > FRESH_SECONDS:
            self._connection.close()
        body = urlencode(form) if form else None
        self._connection.request("POST" if form else "GET", path, body, self._headers)
        response = self._connection.getresponse()
        text, self._used = response.read().decode(), time.monotonic()
        assert response.status < 300, f"{path}: {response.status} {text[:300]}"
        return response.status, text

    def save(self, duty: str, occurred_at: str = "", **values: str) -> str:
        """Gives the entry's reference, as does `correct`."""
        return self._write("entries/", entry_form(self.name, duty, occurred_at, values))

    def correct(self, ref: str, **values: str) -> str:
        form = entry_form(self.name, "", "", values) | {"reason": "elírás", "amends": ref}
        return self._write(f"lines/{ref.partition('.')[2]}/amend/", form)

    def _write(self, path: str, form: dict[str, str]) -> str:
        status, text = self.request(f"/posts/{self.name}/{path}", form)
        assert status == 201
        return str(json.loads(text)["ref"])

    def poll(self) -> int:
        """Gives the size of the answer."""
        _status, text = self.request(f"/posts/{self.name}/poll/?since={self.version}")
        self.version = json.loads(text)["version"]
        return len(text.encode())


@contextmanager
def bare_view(served: Served) -> Iterator[int]:
    """Serves the baseline on the installation's database, and gives its port."""
    port = free_port()
    options = [
        "--bind",
        f"127.0.0.1:{port}",
        "--threads",
        "4",
        "--keep-alive",
        "10",
        "--log-level",
        "warning",
    ]
    environment = served.env | {"DJANGO_SETTINGS_MODULE": "vulog.settings"}
    command = [
        sys.executable,
        "-m",
        "gunicorn",
        *options,
        "--no-control-socket",
        "scripts.benchmark.bare",
    ]
    with subprocess.Popen(command, env=environment, cwd=ROOT) as process:
        try:
            _wait_for(port)
            yield port
        finally:
            process.terminate()


def _wait_for(port: int) -> None:
    def listens() -> bool:
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0

    wait_until(listens, "the baseline's server")
