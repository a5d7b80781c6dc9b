import sqlite3
from contextlib import closing
from types import SimpleNamespace

import pytest
from django.core.signals import request_finished

from vulog.database import write_ahead_log
from vulog.database.write_ahead_log import LONGEST_LOG, has_the_race, stop_automatic_checkpoints


@pytest.mark.parametrize(
    ("version", "has_it"),
    [
        *(((3, *v), True) for v in [(40, 1), (44, 5), (45, 9), (50, 6), (51, 2)]),
        *(((3, *v), False) for v in [(44, 6), (50, 7), (51, 3), (53, 0)]),
    ],
)
def test_the_versions_that_have_the_race(version, has_it):
    assert has_the_race(version) == has_it


@pytest.fixture
def long_log(tmp_path, monkeypatch):
    """A writer whose log has grown past the limit, and the database's file."""
    path = tmp_path / "books.sqlite3"
    with closing(sqlite3.connect(path, isolation_level=None)) as writer:
        wrapper = SimpleNamespace(vendor="sqlite", connection=writer, settings_dict={"NAME": path})
        monkeypatch.setattr(write_ahead_log, "default_connection", wrapper)
        monkeypatch.setattr(write_ahead_log, "has_the_race", lambda: True)
        writer.execute("PRAGMA journal_mode = WAL")
        stop_automatic_checkpoints(wrapper)
        writer.execute("CREATE TABLE page (content)")
        for _ in range(3):
            writer.execute("INSERT INTO page VALUES (zeroblob(?))", [LONGEST_LOG // 2])
        yield writer, path


def test_only_the_end_of_a_request_checkpoints_and_the_log_then_shrinks(long_log, db):
    writer, path = long_log
    assert path.stat().st_size < LONGEST_LOG

    assert write_ahead_log.checkpoint_if_due in request_finished._live_receivers(None)[0]
    write_ahead_log.checkpoint_if_due()
    writer.execute("INSERT INTO page VALUES (1)")

    assert path.stat().st_size > LONGEST_LOG
    assert path.with_name(f"{path.name}-wal").stat().st_size <= LONGEST_LOG


def test_no_checkpoint_runs_while_another_connection_writes(long_log):
    writer, path = long_log
    writer.execute("BEGIN IMMEDIATE")

    write_ahead_log.checkpoint_if_due()

    assert path.stat().st_size < LONGEST_LOG
