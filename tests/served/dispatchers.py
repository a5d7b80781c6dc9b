"""Dispatchers who keep writing over HTTP, and note each write that is acknowledged.

Like the desk, they send a write again, with the same key, until they have an answer.
"""

import itertools
import math
import re
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from threading import Condition
from uuid import uuid4

import httpx

from tests.served.visitor import Visitor
from tests.support.servers import PATIENCE, wait_until

POSTS = ["szajol", "tiszatenyo", "kal-kapolna"]
# Seconds between one desk's writes while the test waits for none. More would only slow it down.
LEISURE = {"entries": 3, "orders": 10}


class Dispatchers:
    def __init__(self, product, **options):
        self.product, self.trains = product, itertools.count(10000)
        self.entries, self.orders, self.interruptions = {}, {}, []
        self._working, self._desks = False, []
        self._wanted, self._wanted_changed = Counter(), Condition()
        self.szajol, self.tiszatenyo, self.kal_kapolna = (
            Visitor(product.url, post, product.password, **options).sign_in() for post in POSTS
        )

    @classmethod
    def on_duty(cls, product, **options):
        product.add_accounts({post: [post] for post in POSTS})
        dispatchers = cls(product, **options)
        for visitor in (dispatchers.szajol, dispatchers.tiszatenyo, dispatchers.kal_kapolna):
            begun = visitor.write(visitor.username, "shift-begin", "begin", occurred_at="-180")
            assert begun.status_code == 201, begun.text
        return dispatchers

    @contextmanager
    def at_work(self):
        """Writes are under way from before the block until after it."""
        self._working, self.interruptions = True, []
        with ThreadPoolExecutor() as threads:
            jobs = [(self._announce, "entries")] * 2 + [(self._order, "orders")]
            self._desks = [threads.submit(self._repeat, *job) for job in jobs]
            try:
                self.get_something_done()
                yield self
                self.get_something_done()
            finally:
                self._working = False
                self._want()
        for desk in self._desks:
            desk.result()

    @contextmanager
    def in_a_rush(self, *, orders=False):
        """One write follows another with no pause, from before the block until its end."""
        begun = len(self.entries) + 2
        with self._wanting(entries=math.inf, orders=math.inf if orders else 0):
            self._wait_for(lambda: len(self.entries) >= begun, "a rush of entries")
            yield

    def work_until(self, condition, what, *, orders=False):
        with self._wanting(entries=math.inf, orders=math.inf if orders else 0):
            self._wait_for(condition, what)

    def get_something_done(self):
        """Waits until more entries and another order have been acknowledged."""
        # Two entries may be under way already.
        entries, orders = len(self.entries) + 3, len(self.orders) + 1
        with self._wanting(entries=entries, orders=orders):
            self._wait_for(
                lambda: len(self.entries) >= entries and len(self.orders) >= orders,
                "entries and an order to go through",
            )

    def acknowledged_refs(self):
        return set(self.entries.copy().values())

    def findings(self):
        """How many each train has."""
        return Counter(
            train
            for (train,) in self.product.query(
                "SELECT r.train FROM watch_finding f JOIN ledger_record r ON r.id = f.source_id "
                "WHERE f.kind = 'missing-counter-entry' AND f.post_id = 'tiszatenyo'"
            )
        )

    def wait_for_findings(self):
        owed = set(self.entries.copy())
        wait_until(lambda: owed <= self.findings().keys(), "a finding for each entry")

    def assert_nothing_is_lost_or_doubled(self):
        query = self.product.query
        stored = query(
            "SELECT train, book_id || '/' || number FROM ledger_record "
            "WHERE book_id = 'szajol.traffic' AND duty = 'expected-departure'"
        )
        assert sorted(stored) == sorted(self.entries.items())

        self.wait_for_findings()
        assert self.findings() == Counter(self.entries.keys())
        assert query("SELECT count(*) FROM watch_finding WHERE closed_at IS NULL") == query(
            "SELECT count(*) FROM ledger_record WHERE kind = 'finding'"
        )

        issued = query(
            "SELECT r.train, r.number, o.year, o.number FROM orders_order o "
            "JOIN ledger_record r ON r.id = o.record_id ORDER BY o.record_id"
        )
        assert [(train, line) for train, line, _year, _number in issued] == [*self.orders.items()]
        for year in {year for _train, _line, year, _number in issued}:
            numbers = [number for _train, _line, its_year, number in issued if its_year == year]
            assert numbers == list(range(1, len(numbers) + 1))

        self.product.assert_books_verify()

    def _wait_for(self, condition, what):
        def done():
            for desk in self._desks:
                if desk.done():
                    desk.result()
            return condition()

        wait_until(done, what)

    @contextmanager
    def _wanting(self, **totals):
        """The desks make no pause until so many have been acknowledged."""
        self._want(**totals)
        try:
            yield
        finally:
            self._want()

    def _want(self, **totals):
        with self._wanted_changed:
            self._wanted = Counter(totals)
            self._wanted_changed.notify_all()

    def _repeat(self, job, kind):
        def is_called():
            return not self._working or len(getattr(self, kind)) < self._wanted[kind]

        while self._working:
            job(str(next(self.trains)))
            with self._wanted_changed:
                self._wanted_changed.wait_for(is_called, LEISURE[kind])

    def _announce(self, train):
        """Tiszatenyő never answers, and its time is up already, so a finding is owed at once."""
        entry = {"train": train, "departure": "+5", "occurred_at": "-10"}
        saved = self._insist(
            lambda: self.szajol.write("szajol", "expected-departure", train, **entry)
        )
        self.entries[train] = saved.json()["ref"]

    def _order(self, train):
        visitor, draft = self.kal_kapolna, f"/posts/kal-kapolna/orders/drafts/{uuid4()}/"
        order = {"template": "free-text", "train": train, "tasks": "Álljon meg Verpeléten."}
        preview = self._insist(lambda: visitor.submit(f"{draft}preview/", **order))
        (seen,) = re.findall(r'name="seen" value="([^"]+)"', preview.text)
        order |= {"action": "issue", "seen": seen, "password": visitor.password}
        issued = self._insist(lambda: visitor.submit(draft, **order))
        self.orders[train] = int(issued.headers["Location"].split("/")[-2])

    def _insist(self, send):
        deadline = time.monotonic() + PATIENCE
        while time.monotonic() < deadline:
            try:
                answer = send()
            except httpx.TransportError as error:
                self.interruptions.append(type(error).__name__)
            else:
                if answer.status_code != 503:
                    assert answer.status_code < 400, f"{answer.status_code}: {answer.text[:2000]}"
                    return answer
                self.interruptions.append(answer.json()["code"])
            time.sleep(0.2)
        raise AssertionError(f"never acknowledged: {self.interruptions[-1]}")
