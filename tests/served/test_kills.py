"""Processes die and brokers vanish under dispatchers who keep writing."""

from contextlib import closing, contextmanager

import psycopg
import pytest

from tests.served.dispatchers import Dispatchers
from tests.served.visitor import Visitor
from tests.support.installations import prepared_installation
from tests.support.served import SET_UPS
from tests.support.servers import family_of, kill_family, wait_until

pytestmark = pytest.mark.served

with_servers_only = pytest.mark.parametrize("product", ["postgresql"], indirect=True)


@contextmanager
def staffed(set_up, **options):
    with prepared_installation(set_up, **options) as product:
        product.start()
        product.dispatchers = Dispatchers.on_duty(product)
        yield product


@pytest.fixture(params=SET_UPS)
def product(request):
    with staffed(request.param) as product:
        yield product


@pytest.fixture
def with_own_server():
    with staffed("postgresql", own_server=True) as product:
        yield product


@contextmanager
def in_mid_write(dispatchers, table):
    """Holds a transaction that has added its record to a book, just before it adds to the table.

    SQLite locks no single table, so there a stream of writes with no pause has to do.
    """
    product, orders = dispatchers.product, table == "orders_order"
    if not product.postgresql:
        with dispatchers.in_a_rush(orders=orders):
            yield
        return
    stalled = (
        "SELECT 1 FROM pg_stat_activity "
        f"""WHERE wait_event = 'advisory' AND query LIKE 'INSERT INTO %{table}%'"""
    )
    with closing(psycopg.connect(product.postgresql.url, autocommit=True)) as gate:
        gate.execute(
            "CREATE OR REPLACE FUNCTION gate() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN "
            "PERFORM pg_advisory_xact_lock_shared(hashtext(TG_TABLE_NAME)); RETURN NEW; END $$"
        )
        gate.execute(
            f"CREATE OR REPLACE TRIGGER gate BEFORE INSERT ON {table} EXECUTE FUNCTION gate()"
        )
        gate.execute("SELECT pg_advisory_lock(hashtext(%s))", [table])
        dispatchers.work_until(lambda: product.query(stalled), f"a write to {table}", orders=orders)
        yield


def kill(product, part):
    victim = product.pid_of(part)
    kill_family(victim)
    wait_until(lambda: product.pid_of(part) != victim, f"a new {part}")


def test_the_web_server_is_killed(product):
    def is_interrupted(table):
        before = len(dispatchers.interruptions)
        with in_mid_write(dispatchers, table):
            kill(product, "web")
        dispatchers.get_something_done()
        return len(dispatchers.interruptions) > before

    with product.dispatchers.at_work() as dispatchers:
        for table in ("watch_expectation", "orders_order"):
            # On SQLite a kill may, rarely, fall between two writes.
            assert any(is_interrupted(table) for _try in range(5))

    dispatchers.assert_nothing_is_lost_or_doubled()


def test_the_worker_is_killed(product):
    with product.dispatchers.at_work() as dispatchers:
        for _time in range(2):
            raised = dispatchers.findings().total()
            dispatchers.work_until(lambda n=raised: dispatchers.findings().total() > n, "a sweep")
            with in_mid_write(dispatchers, "watch_finding"):
                kill(product, "worker-1")

    assert dispatchers.interruptions == []
    dispatchers.assert_nothing_is_lost_or_doubled()


def test_two_beats_and_two_workers_run_at_once(product):
    second = product.spawn("--only", "beat", "--only", "worker")
    wait_until(lambda: product.log.count("Started beat") == 2, "the second beat")
    with product.dispatchers.at_work() as dispatchers:
        for _time in range(2):
            dispatchers.get_something_done()
            dispatchers.wait_for_findings()
    assert len(family_of(second.pid)) == 3
    second.terminate()
    second.wait()

    dispatchers.assert_nothing_is_lost_or_doubled()


def test_postgresql_is_killed(with_own_server):
    product = with_own_server
    with product.dispatchers.at_work() as dispatchers:
        with in_mid_write(dispatchers, "orders_order"):
            product.postgresql.kill()
        try:
            page = dispatchers.szajol.get("/posts/szajol/", headers={"Accept": "text/html"})
            assert (page.status_code, "Az adatbázis nem érhető el" in page.text) == (503, True)
            assert product.health() == 503
        finally:
            product.postgresql.start()

    assert "database-down" in dispatchers.interruptions
    dispatchers.assert_nothing_is_lost_or_doubled()


@with_servers_only
def test_entries_and_orders_go_through_while_redis_is_down(product):
    product.add_accounts({"rendszergazda": []}, role="administrator")
    product.redis.kill()
    try:
        with product.dispatchers.at_work() as dispatchers:
            assert product.health() == 200
            with Visitor(product.url, "rendszergazda", product.password) as administrator:
                assert "Redis: nem érhető el" in administrator.page("/status/")
        assert dispatchers.entries.keys() - dispatchers.findings().keys()
    finally:
        product.redis.start()

    assert dispatchers.interruptions == []
    dispatchers.assert_nothing_is_lost_or_doubled()


@with_servers_only
def test_redis_is_flushed(product):
    with product.dispatchers.at_work() as dispatchers:
        for _time in range(3):
            product.redis.client.flushall()
            dispatchers.get_something_done()

    assert dispatchers.interruptions == []
    dispatchers.assert_nothing_is_lost_or_doubled()
