"""Two application hosts that share no folder, a synchronous standby, and pgbouncer."""

import itertools
import secrets
import shutil
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager

import httpx
import pytest

from tests.served.dispatchers import Dispatchers
from tests.served.test_kills import in_mid_write
from tests.support.installations import at_daytime, empty_installation
from tests.support.served import Served
from tests.support.servers import PgBouncer, Standby, free_port, wait_until
from vulog.audit.verify_audit import verify
from vulog.ledger.keys import signing_key

pytestmark = pytest.mark.served


class Balancer(httpx.HTTPTransport):
    """Each request goes to the next host, or to the one after if that refuses the connection."""

    def __init__(self, hosts):
        super().__init__(verify=False)
        self.ports = [host.port for host in hosts]
        self.turns = itertools.count()

    def handle_request(self, request):
        turn = next(self.turns)
        try:
            return self._send(request, turn)
        except httpx.ConnectError:
            return self._send(request, turn + 1)

    def _send(self, request, turn):
        request.url = request.url.copy_with(port=self.ports[turn % len(self.ports)])
        return super().handle_request(request)


@pytest.fixture
def key(settings, tmp_path):
    settings.DATA_DIR = tmp_path / "where the key was made"
    return signing_key()


@pytest.fixture
def first(key, settings, tmp_path):
    """A host with an empty database and the product's own time limits, not yet started."""
    (tmp_path / "secret-key").write_text(f"{secrets.token_hex(32)}\n")
    with empty_installation(
        "postgresql",
        own_server=True,
        **at_daytime(),
        VULOG_SECRET_KEY_FILE=str(tmp_path / "secret-key"),
        VULOG_KEYS_DIR=str(settings.DATA_DIR / "keys"),
        VULOG_WEB_PROCESSES="1",
    ) as host:
        yield host


@contextmanager
def started_together_with(first):
    """Both find a database with no tables."""
    (folder := first.folder / "second host").mkdir()
    own = {
        "VULOG_DATA_DIR": str(folder / "data"),
        "VULOG_PORT": str(free_port()),
        "VULOG_KEYS_DIR": str(shutil.copytree(first.env["VULOG_KEYS_DIR"], folder / "keys")),
    }
    second = Served(folder, first.postgresql, first.redis, **first.env | own)
    second.program = first.program
    try:
        for host, process in [(host, host.spawn()) for host in (first, second)]:
            host.wait_until_healthy(process)
        yield second
    finally:
        second.kill()
        print(second.log[-3000:])


def assert_both_hand_out_an_export(hosts, visitor, key):
    """A workbook is too much for a request, so one of the slow workers makes it."""
    asked = visitor.submit("/audit/exports/new/?post=szajol", xlsx="on", proof="on", key="k")
    assert asked.status_code == 302, asked.text
    ended = "SELECT id, status FROM audit_export WHERE status IN ('done', 'failed')"
    ((export, status),) = wait_until(lambda: hosts[0].query(ended), "the export")
    assert status == "done"
    for host in hosts:
        url = f"{host.url}/audit/exports/{export}/download/"
        download = httpx.get(url, cookies=visitor.cookies, trust_env=False, timeout=visitor.timeout)
        (bundle := host.folder / "bundle.zip").write_bytes(download.content)
        assert verify(bundle, [key.fingerprint]).established


def test_a_host_dies_then_the_primary_dies_then_the_next_one_freezes(first, key):
    with ExitStack() as stack:
        primary = first.postgresql
        standby = stack.enter_context(Standby(primary))
        both = f"127.0.0.1:{standby.port},127.0.0.1:{primary.port}"
        first.env["DATABASE_URL"] = f"postgres://postgres@{both}/postgres"
        second = stack.enter_context(started_together_with(first))
        dispatchers = Dispatchers.on_duty(second, transport=Balancer([first, second]))
        assert_both_hand_out_an_export([first, second], dispatchers.szajol, key)

        with dispatchers.at_work():
            with in_mid_write(dispatchers, "watch_expectation"):
                first.kill()
            dispatchers.get_something_done()

            with in_mid_write(dispatchers, "orders_order"):
                primary.kill()
            standby.promote()
            second.postgresql = standby
            dispatchers.get_something_done()

            # The old primary's machine comes back as the standby.
            successor = stack.enter_context(Standby(standby, port=primary.port))
            with standby.frozen():
                # More at once than the host has threads, and twice the stated time for each.
                with ThreadPoolExecutor(40) as threads:
                    assert set(threads.map(second.health, [60] * 40)) == {503}
                successor.promote()
                second.postgresql = successor
                dispatchers.get_something_done()
                standby.kill()

        assert "database-down" in dispatchers.interruptions
        dispatchers.assert_nothing_is_lost_or_doubled()


def test_all_works_behind_pgbouncer_in_transaction_mode(first, key):
    first.postgresql.set("timezone", "Europe/Budapest")
    with PgBouncer(first.postgresql) as pooler:
        first.env |= {"DATABASE_URL": pooler.url, "VULOG_PGBOUNCER": "on"}
        with started_together_with(first) as second:
            dispatchers = Dispatchers.on_duty(second, transport=Balancer([first, second]))
            with dispatchers.at_work():
                assert_both_hand_out_an_export([first, second], dispatchers.szajol, key)
                second.manage("backup", second.folder / "backup.zip")
            second.manage("verify_books")

            dispatchers.assert_nothing_is_lost_or_doubled()
            assert "prepared statement" not in first.log + second.log
