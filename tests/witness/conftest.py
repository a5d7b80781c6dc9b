import io
from types import SimpleNamespace

import pytest
import requests
from django.test import Client, override_settings

from tests.api.calling import Caller
from tests.support.shifts import inspector, write
from tests.witness.watching import Watcher


@pytest.fixture(autouse=True)
def data_dir(settings, tmp_path):
    settings.DATA_DIR = tmp_path / "server"
    settings.DATA_DIR.mkdir()
    return settings.DATA_DIR


@pytest.fixture
def network(monkeypatch, data_dir):
    """Takes a witness's requests to the product in this thread, and so in the test's transaction.

    `test_command` uses real sockets instead. `meddle` may change an answer, or raise.
    """
    wire = SimpleNamespace(meddle=lambda url, content: content)

    def send(_adapter, request, **_options):
        with override_settings(DATA_DIR=data_dir):
            answer = Client().generic(
                request.method,
                request.path_url,
                request.body or b"",
                "application/json",
                headers={"Authorization": request.headers["Authorization"]},
            )
        response = requests.Response()
        response.status_code = answer.status_code
        response.raw = io.BytesIO(wire.meddle(request.url, answer.getvalue()))
        return response

    monkeypatch.setattr(requests.adapters.HTTPAdapter, "send", send)
    monkeypatch.setattr(
        "vulog.witness.following.source.Thread",
        lambda target, daemon: SimpleNamespace(start=target),
    )
    return wire


@pytest.fixture
def witness(shift, network, monkeypatch, settings, tmp_path):
    """It has not yet been to the server."""
    settings.EMAIL_HOST, settings.WITNESS_EMAILS = "127.0.0.1", ["felugyelet@example.org"]
    token = Caller(inspector("also", "felso", "kozepso"), may_write=False).secret
    monkeypatch.setenv("VULOG_WITNESS_TOKEN", token)
    return Watcher(tmp_path / "inspectorate")


@pytest.fixture
def morning(shift):
    """Four records in Alsó's traffic log."""
    shift.begin("also", "felso")
    for text in ("Második.", "Harmadik.", "Negyedik."):
        write("also", "note", text=text)
    return shift
