"""The kinds of process that make up the service. Each function runs until it is told to stop."""

import gc
import logging
import os
import resource
import socket
import sys
import warnings
from importlib import import_module
from pathlib import Path
from typing import Any

from celery.exceptions import SecurityWarning
from django.conf import settings
from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger
from uvicorn_worker import UvicornWorker

from vulog.celery import app
from vulog.database.postgresql import limits
from vulog.operations.queues.broker import SLOW_QUEUE
from vulog.operations.supervisor import SECONDS_TO_STOP

SLOW_NICENESS = 10


def web(listener: socket.socket) -> None:
    # Each open desk is an open file, and the usual limit is 1024.
    _soft, most_files = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (most_files, most_files))
    # An entry gives up the GIL at each query, and by default would wait 5 ms to get it back.
    sys.setswitchinterval(0.0005)
    _Gunicorn(
        bind=f"fd://{os.dup(listener.fileno())}",
        workers=settings.WEB_PROCESSES,
        worker_class=_Worker,
        preload_app=True,
        timeout=120,
        # A desk with no stream asks every two seconds, and should not connect anew each time.
        keepalive=10,
        graceful_timeout=SECONDS_TO_STOP // 2,
        control_socket_disable=True,
        logger_class=_SharedLog,
        # Workers show that they live by touching a file, which must not need room on the disk.
        worker_tmp_dir="/dev/shm" if os.access(Path("/dev/shm"), os.W_OK) else None,
    ).run()


def worker(queue: str = "") -> None:
    if queue != SLOW_QUEUE:
        limits.be_prompt()
    os.environ["CELERY_SKIP_CHECKS"] = "1"
    # It is about running as root with pickled messages, and only JSON is accepted.
    warnings.simplefilter("ignore", SecurityWarning)
    app.Worker(
        hostname=f"{os.getpid()}@{socket.gethostname()}",
        queues=[queue or settings.CELERY_TASK_DEFAULT_QUEUE],
        pool="solo",
        concurrency=1,
        # Its timer sleeps this long at a time, and a stop has to wait for it.
        timer_precision=0.2,
        quiet=True,
        redirect_stdouts=False,
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
    ).start()


def slow_worker() -> None:
    os.nice(SLOW_NICENESS)
    worker(SLOW_QUEUE)


def beat() -> None:
    os.environ["CELERY_SKIP_CHECKS"] = "1"
    app.Beat(quiet=True, redirect_stdouts=False).run()


class _Worker(UvicornWorker):
    # Django reads the proxy's headers itself, as far as the settings trust them.
    CONFIG_KWARGS = {
        "loop": "uvloop",
        "http": "httptools",
        "ws": "none",
        "proxy_headers": False,
        "access_log": False,
        "server_header": False,
    }

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        logging.getLogger("uvicorn.error").propagate = True


class _Gunicorn(BaseApplication):
    def __init__(self, **options: Any) -> None:
        self.options = options
        super().__init__()

    def load_config(self) -> None:
        for name, value in self.options.items():
            self.cfg.set(name, value)

    def load(self) -> object:
        from vulog.asgi import application

        # Loaded before the fork, the views are shared, and no first request waits for them.
        import_module(settings.ROOT_URLCONF)
        # All this stays for good, and a full collection would hold up entries to look through it.
        gc.freeze()
        # More than a request makes, so that its objects are gone before they count as old.
        gc.set_threshold(20_000)
        return application


class _SharedLog(Logger):
    def setup(self, _config: object) -> None:
        self.loglevel = logging.WARNING
        self.error_log.propagate = True
