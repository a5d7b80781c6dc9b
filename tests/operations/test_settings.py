"""What the environment chooses. Settings are read once, so each case is a process of its own."""

import json

import pytest

from tests.support.served import ROOT, Served
from tests.support.servers import free_port

PRODUCTION = {
    "VULOG_PUBLIC_URL": "https://naplo.example.org",
    "VULOG_SECRET_KEY": "0123456789abcdef" * 4,
    "DATABASE_URL": f"postgres://vulog:jelszo@127.0.0.1:{free_port()}/vulog",
    "REDIS_URL": f"redis://127.0.0.1:{free_port()}/0",
    "CELERY_BROKER_URL": f"redis://127.0.0.1:{free_port()}/0",
    "EMAIL_HOST": "127.0.0.1",
}
REPORT = """
from django.conf import settings
from vulog.celery import app
database = settings.DATABASES["default"]
print(json.dumps({
    "database": str(database["NAME"]),
    "pooled": "pool" in database["OPTIONS"],
    "broker": app.conf.broker_url.partition(":")[0],
    "mail": settings.EMAIL_BACKEND.split(".")[-2],
    "secure": settings.SESSION_COOKIE_SECURE,
}))
"""


@pytest.mark.parametrize(
    ("environment", "database", "others"),
    [
        ({}, "data/vulog.sqlite3", [False, "filesystem", "dummy", False]),
        (PRODUCTION, "vulog", [True, "redis", "smtp", True]),
        (
            PRODUCTION | {"VULOG_DEMO": "1"},
            "data/demo/vulog.sqlite3",
            [False, "filesystem", "dummy", False],
        ),
    ],
    ids=["one machine", "production", "demo in a production shell"],
)
def test_the_environment_chooses_the_parts(tmp_path, environment, database, others):
    name, *chosen = json.loads(Served(tmp_path, **environment).python(REPORT)).values()

    assert name.endswith(database)
    assert chosen == others
    assert list(tmp_path.iterdir()) == []


def test_the_deployment_check_is_clean(tmp_path):
    done = Served(tmp_path, **PRODUCTION).manage("check", "--deploy", "--fail-level", "WARNING")

    assert "no issues" in done.stdout


@pytest.mark.parametrize(
    "command",
    [("duties", "--json"), ("rehearse", ROOT / "tests/scenarios/tiszatenyo-forgets.yaml")],
)
def test_standalone_commands_touch_no_installation(tmp_path, command):
    assert "tiszatenyo" in Served(tmp_path, **PRODUCTION).manage(*command).stdout
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("VULOG_PORT", "nyolcezer"),
        ("VULOG_WEB_PROCESSES", "0"),
        ("VULOG_PUBLIC_URL", "naplo.example.org"),
        ("DATABASE_URL", "mysql://127.0.0.1/vulog"),
    ],
)
def test_a_bad_variable_is_named(tmp_path, name, value):
    refused = Served(tmp_path).manage("serve", check=False, **{name: value})

    assert refused.returncode == 1
    assert refused.stderr.startswith(f"vulog: {name} must")


def test_a_task_is_dropped_quietly_while_redis_is_down(tmp_path):
    product = Served(tmp_path, REDIS_URL=PRODUCTION["REDIS_URL"])
    code = """
import time
from vulog.watch.tasks import sweep
time.sleep = lambda seconds: print("waited", seconds)
import kombu.utils.functional
kombu.utils.functional.sleep = time.sleep
print(sweep.delay())
"""
    assert product.python(code) == "None\n"
