"""vulog's database backend against a real PostgreSQL, directly and behind pgbouncer."""

from contextlib import ExitStack
from threading import Timer

import psycopg
import pytest
from django.db import Error, OperationalError
from django.db.utils import ConnectionHandler

from tests.support.servers import PATIENCE, PgBouncer, PostgreSQL
from vulog.database.postgresql import base, limits, watched
from vulog.settings.addresses import postgresql_at

pytestmark = [pytest.mark.served, pytest.mark.xdist_group("database limits")]

TIMEOUT = 1


@pytest.fixture(scope="module")
def server():
    with PostgreSQL("fsync=off") as server:
        server.run("CREATE TABLE book (number int)")
        yield server


@pytest.fixture(params=["direct", "pgbouncer"])
def database(request, server, settings, django_db_blocker):
    settings.DATABASE_TIMEOUT, settings.DATABASE_POOLER = TIMEOUT, request.param == "pgbouncer"
    with ExitStack() as stack:
        url = (stack.enter_context(PgBouncer(server)) if settings.DATABASE_POOLER else server).url
        chosen = postgresql_at(url, pool_size=2, timeout=10, pooler=settings.DATABASE_POOLER)
        chosen["OPTIONS"]["pool"]["timeout"] = PATIENCE
        database = ConnectionHandler({"default": {}, "tried": chosen})["tried"]
        stack.enter_context(django_db_blocker.unblock())
        stack.callback(watched.outage.clear)
        stack.callback(database.close_pool)
        stack.callback(database.close)
        yield database


@pytest.fixture
def prompt(monkeypatch):
    monkeypatch.setattr(limits, "_prompt", True)


@pytest.fixture
def patient(monkeypatch):
    monkeypatch.setattr(limits, "_prompt", False)


def run(database, sql):
    with database.cursor() as cursor:
        cursor.execute(sql)
        return cursor.fetchall() if cursor.description else None


def test_even_a_long_job_gives_up_on_a_frozen_server_and_finds_it_again(patient, database, server):
    run(database, "SELECT 1")
    with server.frozen(), pytest.raises(OperationalError, match="gave no answer"):
        run(database, "SELECT 1")
    database.close()
    assert run(database, "SELECT 1") == [(1,)]
    assert not watched.outage.is_set()


def test_in_an_outage_only_one_thread_waits(database):
    watched.outage.set()
    with base._trying_again, pytest.raises(OperationalError, match="stopped answering"):
        run(database, "SELECT 1")


def test_a_long_job_outwaits_a_lock_and_may_pause(patient, database, server, settings):
    # Half of it is what a probe gets, and a loaded machine must not look frozen.
    settings.DATABASE_TIMEOUT = 6
    with psycopg.connect(server.url) as other:
        other.execute("LOCK book")
        Timer(7, other.commit).start()
        database.set_autocommit(False)
        assert run(database, "SELECT * FROM book") == []
    shown = "SELECT current_setting('statement_timeout'), current_setting('{}')"
    assert run(database, shown.format("idle_in_transaction_session_timeout")) == [("0", "10min")]
    database.rollback()


def test_a_request_does_not_wait_long_for_a_lock(prompt, database, server, monkeypatch):
    monkeypatch.setattr(watched.WatchedConnection, "is_worth_waiting_for", lambda *_: True)
    with psycopg.connect(server.url) as other:
        other.execute("LOCK book")
        database.set_autocommit(False)
        with pytest.raises(OperationalError, match="lock timeout"):
            run(database, "SELECT * FROM book")
    database.rollback()


def test_a_host_that_hangs_in_a_transaction_loses_its_locks(prompt, database, server):
    database.set_autocommit(False)
    run(database, "LOCK book; INSERT INTO book VALUES (1)")
    server.run(f"SET lock_timeout = '{PATIENCE}s'; LOCK book")
    with pytest.raises(Error):
        database.commit()
    assert server.run("SELECT * FROM book") == []


@pytest.mark.parametrize("database", ["direct"], indirect=True)
def test_a_commit_that_no_standby_has_is_neither_acknowledged_nor_shown(prompt, database):
    # This server is the test's own, as it is left unable to commit.
    with PostgreSQL("fsync=off") as alone:
        alone.run("CREATE TABLE book (number int)")
        alone.set("synchronous_standby_names", "standby")
        alone.stop()
        alone.start()
        database.settings_dict["PORT"] = alone.port
        with pytest.raises(OperationalError, match="gave no answer"):
            run(database, "INSERT INTO book VALUES (1)")
        assert alone.run("SELECT * FROM book") == []
