import json
import logging
import sys

import pytest

from vulog.operations.logs import JsonFormatter


def logged(message, exc_info=None):
    record = logging.LogRecord("vulog", logging.ERROR, "", 0, message, None, exc_info)
    line = JsonFormatter().format(record)
    assert "\n" not in line
    return json.loads(line)


@pytest.mark.parametrize(
    ("message", "shown"),
    [
        ("at postgres://vulog:t1t@k@db/vulog now", "at postgres://vulog:***@db/vulog now"),
        ("redis://:t1tok@127.0.0.1/0", "redis://:***@127.0.0.1/0"),
        ("host=db password=t1tok user=vulog", "host=db password=*** user=vulog"),
        ("GET /callback/?code=t1tok&state=t2tok", "GET /callback/?code=***&state=***"),
        ("login failed with levél-jelszó", "login failed with ***"),
        ('két\nsor "idézve"', 'két\nsor "idézve"'),
    ],
)
def test_secrets_are_masked_and_the_rest_is_kept(monkeypatch, message, shown):
    monkeypatch.setenv("EMAIL_HOST_PASSWORD", "levél-jelszó")

    assert logged(message)["message"] == shown


def test_a_traceback_is_masked_too(settings):
    try:
        raise ValueError(settings.SECRET_KEY)
    except ValueError:
        line = logged("failed", sys.exc_info())

    assert line["exception"].endswith("ValueError: ***")
