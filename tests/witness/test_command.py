import os
import subprocess
import sys
from contextlib import closing

import pytest
from django.core.management import CommandError
from django.db import transaction

from tests.api.calling import Caller
from tests.office.test_escalation import mailbox  # noqa: F401
from tests.support.served import ROOT
from tests.support.shifts import inspector, write
from tests.witness.watching import BOOK, rewrite
from vulog.witness.following.copy import Copy


@pytest.mark.served
def test_a_process_with_no_database_follows_a_server_and_mails_its_alarm(
    site, settings, tmp_path, request
):
    letters = request.getfixturevalue("mailbox").letters
    write("also", "shift-begin")
    home = tmp_path / "inspectorate"
    environment = {
        "PATH": os.environ["PATH"],
        "VULOG_DATA_DIR": str(home),
        "VULOG_WITNESS_TOKEN": Caller(inspector("also"), may_write=False).secret,
        "VULOG_WITNESS_EMAIL": "felugyelet@example.org",
        "EMAIL_HOST": "127.0.0.1",
        "EMAIL_PORT": str(settings.EMAIL_PORT),
        "EMAIL_USE_TLS": "0",
    }

    def visit():
        command = [sys.executable, "manage.py", "witness", "--source", site, "--once"]
        return subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)

    first = visit()
    assert (first.returncode, first.stderr) == (0, "")
    with transaction.atomic():
        rewrite(1, "Átírva.")
    second = visit()
    assert (second.returncode, f"{BOOK}/1." in second.stdout, len(letters)) == (1, True, 1)
    assert [path.name for path in home.iterdir()] == ["witness"]


def test_wrong_use_names_its_cause_and_is_no_alarm(witness, monkeypatch, tmp_path):
    def refused(*arguments):
        with pytest.raises(CommandError) as raised:
            witness.run(*arguments)
        assert raised.value.returncode == 2
        return str(raised.value)

    assert "There is no witness" in refused("--export", tmp_path / "copy.zip")
    witness.follow()
    assert "has seen no record" in refused("--export", tmp_path / "copy.zip")
    assert "neither a bundle nor" in refused("--compare", __file__)
    assert "holds no book" in refused("--release", "nincs.traffic")
    with closing(Copy(witness.home / "witness")) as copy, copy.exclusively():
        assert "Another witness" in refused("--source", "http://127.0.0.1", "--once")
    monkeypatch.delenv("VULOG_WITNESS_TOKEN")
    assert "VULOG_WITNESS_TOKEN" in refused("--source", "http://127.0.0.1", "--once")
    (witness.home / "witness" / "key").unlink()
    assert "key is gone" in refused("--fingerprint")
