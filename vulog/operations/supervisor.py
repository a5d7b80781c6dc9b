"""Runs the service's processes, starts again one that dies, and leaves none behind."""

import gc
import logging
import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from multiprocessing.connection import wait
from multiprocessing.process import BaseProcess

from django.db import connection

logger = logging.getLogger(__name__)

STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
SECONDS_TO_STOP = 10
SECONDS_BEFORE_RESTART = 1
PYTHONS_OWN_THRESHOLD = 700


def supervise(parts: Mapping[str, Callable[[], None]]) -> None:
    """Returns after a stop signal, when every process has ended."""
    stopping: list[int] = []
    for number in STOP_SIGNALS:
        if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:  # nohup
            signal.signal(number, lambda received, _frame: stopping.append(received))
    # Children are forked, which spares each of them loading Django. They must share no connection.
    connection.close()
    if connection.vendor == "postgresql":
        connection.close_pool()  # type: ignore[attr-defined]
    # What is loaded stays for good: no process need look through it, at work or on its way out.
    gc.freeze()
    # A command may let garbage pile up until it ends, but these processes run for months.
    gc.set_threshold(PYTHONS_OWN_THRESHOLD)
    running: dict[str, BaseProcess] = {}
    try:
        while not stopping:
            for name in [name for name in parts if name not in running]:
                running[name] = _start(name, parts[name])
            wait([process.sentinel for process in running.values()], timeout=0.5)
            for name in [name for name, process in running.items() if not process.is_alive()]:
                logger.error("%s ended with status %s", name, running[name].exitcode)
                _kill_group(running.pop(name))
                time.sleep(SECONDS_BEFORE_RESTART)
    finally:
        _stop(list(running.values()))


def _start(name: str, part: Callable[[], None]) -> BaseProcess:
    fork = multiprocessing.get_context("fork")
    process = fork.Process(target=_run, args=(part, os.getpid()), name=name)
    process.start()
    logger.info("Started %s as process %s", name, process.pid)
    return process


def _run(part: Callable[[], None], supervisor: int) -> None:
    # In a group of its own, it hears Ctrl-C only from the supervisor, and can be ended whole.
    os.setsid()
    for number in STOP_SIGNALS:
        signal.signal(number, signal.SIG_DFL)
    threading.Thread(target=_end_with, args=(supervisor,), daemon=True).start()
    part()


def _end_with(supervisor: int) -> None:
    """For a supervisor that was killed outright."""
    while os.getppid() == supervisor:
        time.sleep(1)
    os.killpg(0, signal.SIGKILL)


def _stop(processes: list[BaseProcess]) -> None:
    for process in processes:
        process.terminate()
    deadline = time.monotonic() + SECONDS_TO_STOP
    for process in processes:
        process.join(max(0, deadline - time.monotonic()))
        _kill_group(process)


def _kill_group(process: BaseProcess) -> None:
    if process.pid:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()
    process.join()
