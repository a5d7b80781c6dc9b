import io
import os
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest
from django.core.management import CommandError, call_command

from tests.support.shifts import PASSWORD
from vulog.network.models import Person
from vulog.office.system_book import system_records

QUIET = ["init", "--username", "elso", "--name", "Első rendszergazda", "--password-stdin"]


def test_an_empty_folder_becomes_an_installation(tmp_path, settings):
    folder = tmp_path / "adatok"
    env = os.environ | {"VULOG_DATA_DIR": str(folder), "DJANGO_SETTINGS_MODULE": "vulog.settings"}
    env.pop("DATABASE_URL", None)
    command = [sys.executable, settings.BUNDLED_DIR / "manage.py", *QUIET]
    subprocess.run(command, env=env, input=PASSWORD + "\n", text=True, check=True)
    with closing(sqlite3.connect(folder / "vulog.sqlite3")) as database:
        people = database.execute("SELECT username, role FROM network_person").fetchall()
        assert people == [("elso", "administrator")]
        assert database.execute("SELECT 1 FROM ledger_book WHERE id = 'szajol.traffic'").fetchall()


def test_a_weak_password_adds_nobody(committed_db, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("rövid\n"))
    with pytest.raises(CommandError, match="too short"):
        call_command(*QUIET)
    assert (Person.objects.count(), system_records().count()) == (0, 0)


def test_it_asks_again_for_what_was_wrong_and_adds_only_the_first(committed_db, monkeypatch):
    typed = io.StringIO("két szó\nElső\n\nelso\n")
    typed.isatty = lambda: True
    passwords = iter([PASSWORD, "elírás", *[PASSWORD] * 4])
    monkeypatch.setattr("sys.stdin", typed)
    monkeypatch.setattr("getpass.getpass", lambda _prompt: next(passwords))
    call_command("init")
    call_command("init")
    assert Person.objects.get(username="elso", name="Első").check_password(PASSWORD)
    monkeypatch.setattr("sys.stdin", io.StringIO(PASSWORD))
    call_command("init", "--another", "--username=masodik", "--name=M", "--password-stdin")
    assert [(r.content["person"], r.author) for r in system_records()] == [
        ("masodik", None),
        ("elso", None),
    ]
