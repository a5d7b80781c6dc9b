"""The kinds of process that make up the service. Each function runs until it is told to stop."""

import gc
import logging
import os
import socket
import warnings
from importlib import import_module
from pathlib import Path
from typing import Any
from wsgiref.types import WSGIApplication

from celery.exceptions import SecurityWarning
from django.conf import settings
from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger

from vulog.celery import app
from vulog.operations.broker import SLOW_QUEUE
from vulog.operations.supervisor import SECONDS_TO_STOP

SLOW_NICENESS = 10


def web(listener: socket.socket) -> None:
    _Gunicorn(
        bind=f"fd://{os.dup(listener.fileno())}",
        workers=settings.WEB_PROCESSES,
        worker_class="gthread",
        threads=settings.WEB_THREADS,
        preload_app=True,
        timeout=120,
        # Longer than the desks' two seconds between polls, or each would connect anew.
        keepalive=10,
        graceful_timeout=SECONDS_TO_STOP // 2,
        control_socket_disable=True,
        logger_class=_SharedLog,
        # Workers show that they live by touching a file, which must not need room on the disk.
        worker_tmp_dir="/dev/shm" if os.access(Path("/dev/shm"), os.W_OK) else None,
    ).run()


def worker(queue: str = "") -> None:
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


class _Gunicorn(BaseApplication):
    def __init__(self, **options: Any) -> None:
        self.options = options
        super().__init__()

    def load_config(self) -> None:
        for name, value in self.options.items():
            self.cfg.set(name, value)

    def load(self) -> WSGIApplication:
        from vulog.wsgi import application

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
