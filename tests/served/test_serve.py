import json
import os
import shutil
import signal
import socket
import stat
import time

import pytest

from tests.support.installations import prepared_installation
from tests.support.served import MANAGE, SET_UPS
from tests.support.servers import family_of, living_processes, wait_until
from vulog.operations.queues.beat import LONGEST_QUEUE

pytestmark = pytest.mark.served


@pytest.fixture
def product():
    with prepared_installation(VULOG_WEB_PROCESSES="3", VULOG_WORKER_PROCESSES="2") as product:
        yield product


@pytest.fixture(params=SET_UPS)
def served(request):
    """Not yet started."""
    with prepared_installation(request.param) as product:
        yield product


def last_sweep(product):
    return product.query("SELECT swept_at FROM watch_heartbeat")


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_signal_ends_every_process(product, stop):
    product.program, before = MANAGE, last_sweep(product)
    supervisor = product.start()
    wait_until(lambda: last_sweep(product) != before, "a sweep")
    # The supervisor, two workers, the slow one, beat, and gunicorn with its three.
    wait_until(lambda: len(family_of(supervisor.pid)) == 9, "all processes")
    family = set(family_of(supervisor.pid))

    supervisor.send_signal(stop)

    assert supervisor.wait() == (-stop if stop == signal.SIGKILL else 0)
    wait_until(lambda: not family & living_processes().keys(), "the last process to end")
    assert product.health() is None
    assert "Traceback" not in product.log


def test_slow_work_yields_to_the_desk(product):
    product.start()
    slow, web = product.pid_of("slow-worker-1"), product.pid_of("web")

    wait_until(
        lambda: os.getpriority(os.PRIO_PROCESS, slow) > os.getpriority(os.PRIO_PROCESS, web),
        "the slow worker to lower its priority",
    )


def test_a_taken_port_is_named(product):
    with socket.create_server(("127.0.0.1", product.port)):
        refused = product.manage("serve", check=False)

    assert refused.returncode == 1
    assert f"{product.port}: another program uses that port" in refused.stderr
    assert "VULOG_PORT" in refused.stderr


def test_the_secret_is_private_and_outlasts_a_restart(product):
    shutil.rmtree(product.data_dir)
    product.usual_arguments = []
    product.manage("serve", "--only", "prepare")
    file = product.data_dir / "secret-key"
    secret = file.read_text()

    product.start()

    assert file.read_text() == secret
    assert stat.S_IMODE(file.stat().st_mode) == 0o600
    assert stat.S_IMODE(product.data_dir.stat().st_mode) == 0o700
    assert product.python("from django.conf import settings as s; print(s.SECRET_KEY)").split() == [
        secret
    ]


def test_a_weak_secret_is_refused(product):
    refused = product.manage("serve", check=False, VULOG_SECRET_KEY="titok")

    assert refused.returncode == 1
    assert "VULOG_SECRET_KEY is weak" in refused.stderr


def test_a_part_does_not_start_on_an_unmigrated_database(product, tmp_path):
    refused = product.manage("serve", "--only", "web", check=False, VULOG_DATA_DIR=str(tmp_path))

    assert "serve --only prepare" in refused.stderr


def test_messages_do_not_pile_up_behind_a_stopped_worker(served):
    def waiting():
        if served.redis:
            return served.redis.client.llen("default")
        return len(list(served.data_dir.glob("broker/*.default.msg")))

    served.env["VULOG_SWEEP_SECONDS"] = "0.05"
    served.spawn("--only", "beat")
    wait_until(lambda: waiting() >= LONGEST_QUEUE, "the queue to fill")
    time.sleep(1)
    assert waiting() == LONGEST_QUEUE

    served.stop()
    served.spawn("--only", "worker")
    wait_until(lambda: waiting() == 0, "the worker to catch up")

    logged = [json.loads(line) for line in served.log.splitlines() if line.startswith("{")]
    assert {line["level"] for line in logged} == {"INFO"}


@pytest.mark.parametrize("served", ["postgresql"], indirect=True)
def test_a_worker_needs_nothing_more_of_redis_for_a_message_that_it_has_taken(served):
    """If it did, and Redis died at that instant, the worker would never take another."""
    served.spawn("--only", "beat", "--only", "worker")
    for _time in range(2):
        before = last_sweep(served)
        wait_until(lambda swept=before: last_sweep(served) != swept, "a sweep")

    used = {name.removeprefix("cmdstat_") for name in served.redis.client.info("commandstats")}
    assert "brpop" in used
    assert not used & {"hset", "hdel", "zadd", "zrem"}
