"""Runs `vulog` in a process forked from one that has imported the large libraries already.

Importing them is most of what a short command does. The process is real all the same: it reads
its own settings, loads Django's apps, takes signals and ends with a status.
"""

import gc
import multiprocessing
import os
import subprocess
import sys

# None of these may read Django's settings as it is imported.
LIBRARIES = [
    "astral.sun",
    "celery.app.base",
    "celery.apps.beat",
    "celery.apps.worker",
    "cryptography.x509",
    "django.contrib.admin",
    "django.core.management.commands.migrate",
    "django.db.migrations.executor",
    "django.test",
    "django_stubs_ext",
    "environ",
    "gunicorn.app.base",
    "jinja2.sandbox",
    "jwt",
    "kombu.transport.redis",
    "phonenumbers",
    "psycopg",
    "psycopg_pool",
    "pyhanko.sign",
    "requests",
    "segno",
    "uvicorn_worker",
    "uvloop",
    "vulog.cli",
    "vulog.rulebook.folders",
    "weasyprint",
    "xlsxwriter",
]

_context = multiprocessing.get_context("forkserver")
_context.set_forkserver_preload(LIBRARIES)


class Forked:
    """As much of `subprocess.Popen` as the tests use. The output is added to the named files."""

    def __init__(self, arguments, *, env, cwd, stdout, stderr):
        self._process = _context.Process(
            target=_be_vulog, args=(arguments, env, cwd, stdout, stderr)
        )
        self._process.start()
        self.pid = self._process.pid

    def poll(self):
        return self._process.exitcode

    def wait(self, timeout=None):
        self._process.join(timeout)
        if self.poll() is None:
            raise subprocess.TimeoutExpired("vulog", timeout)
        return self.poll()

    def terminate(self):
        self._process.terminate()


def _be_vulog(arguments, env, cwd, stdout, stderr):
    from django.conf import settings

    from vulog.cli import main

    assert not settings.configured, "one of LIBRARIES has read the settings"
    gc.freeze()
    for stream, path in ((sys.stdout, stdout), (sys.stderr, stderr)):
        with path.open("a") as file:
            os.dup2(file.fileno(), stream.fileno())
    os.environ.clear()
    os.environ.update(env)
    os.chdir(cwd)
    sys.path[:0] = filter(None, env.get("PYTHONPATH", "").split(os.pathsep))
    sys.argv = ["vulog", *arguments]
    main()
