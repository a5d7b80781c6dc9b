import os
import subprocess
import sys
from contextlib import contextmanager, suppress
from datetime import datetime, timedelta

import pytest

from tests.served.dispatchers import Dispatchers
from tests.served.stepped_clock import STEP_BACK
from tests.support.full_disk import no_file_may_be_written
from tests.support.installations import prepared_installation
from tests.support.served import ROOT
from tests.support.servers import family_of, wait_until
from vulog import clock

pytestmark = pytest.mark.served


@contextmanager
def filled(folder):
    with suppress(OSError), (folder / "ballast").open("wb", buffering=0) as ballast:
        while ballast.write(bytes(4096)):
            pass
    try:
        yield
    finally:
        (folder / "ballast").unlink()


@pytest.fixture
def small_disk(tmp_path):
    """Whether `tmp_path` is now a file system of its own, which only root may mount."""
    command = ["mount", "-t", "tmpfs", "-o", "size=64m", "tmpfs", tmp_path]
    mounted = subprocess.run(command, capture_output=True).returncode == 0
    yield mounted
    if mounted:
        subprocess.run(["umount", "--lazy", tmp_path], check=True)


def test_sqlites_disk_fills_up(tmp_path, small_disk):
    with prepared_installation(VULOG_DATA_DIR=str(tmp_path / "data")) as product:
        supervisor = product.start()
        dispatchers = Dispatchers.on_duty(product)
        ways = [no_file_may_be_written(supervisor.pid), *([filled(tmp_path)] if small_disk else [])]
        for full_disk in ways:
            with dispatchers.at_work(), full_disk:
                dispatchers.work_until(
                    lambda: len(dispatchers.interruptions) > 10, "writes to fail", orders=True
                )
                assert "sz. vonat" in dispatchers.szajol.page("/posts/szajol/")

            assert set(dispatchers.interruptions) == {"disk-full"}
            dispatchers.assert_nothing_is_lost_or_doubled()


def test_postgresqls_disk_fills_up():
    with prepared_installation("postgresql", own_server=True) as product:
        product.start()
        server = product.postgresql
        with Dispatchers.on_duty(product).at_work() as dispatchers:
            with no_file_may_be_written(server.process.pid):
                # A table may fail to grow first. Then it cannot write its log of commits, and not
                # recover, so it stops.
                dispatchers.work_until(
                    lambda: dispatchers.interruptions, "writes to fail", orders=True
                )
                dispatchers.work_until(
                    lambda: "database-down" in dispatchers.interruptions, "its end"
                )
            server.stop()
            server.start()

        dispatchers.assert_nothing_is_lost_or_doubled()


def test_the_clock_steps_back_an_hour():
    with prepared_installation(PYTHONPATH=str(ROOT)) as product:
        product.program = [sys.executable, "-m", "tests.served.stepped_clock"]
        supervisor = product.start()
        dispatchers = Dispatchers.on_duty(product)
        with dispatchers.at_work():
            pass
        # Findings that were not raised by now would rightly wait an hour for their deadlines.
        dispatchers.wait_for_findings()

        for pid in family_of(supervisor.pid):
            os.kill(pid, STEP_BACK)
        wait_until(lambda: _is_behind(product), "the worker's clock to step back")
        with dispatchers.at_work():
            pass

        dispatchers.assert_nothing_is_lost_or_doubled()
        (first,), *_others, (last,) = product.query(
            "SELECT recorded_at FROM ledger_record WHERE book_id = 'szajol.traffic' ORDER BY number"
        )
        assert last < first


def _is_behind(product):
    ((swept_at,),) = product.query("SELECT swept_at FROM watch_heartbeat")
    return clock.now() - datetime.fromisoformat(f"{swept_at}Z") > timedelta(minutes=50)
