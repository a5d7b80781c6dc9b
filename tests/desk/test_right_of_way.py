from threading import Event, Thread

import pytest
from django.db import connection

from vulog.database.plain_sql import fetch
from vulog.desk import right_of_way
from vulog.desk.right_of_way import RightOfWay

PATIENCE = 60


@pytest.mark.parametrize(
    ("longest", "order"), [(PATIENCE, ["saved", "drawn"]), (0, ["drawn", "saved"])]
)
def test_a_redraw_waits_for_an_entry_until_its_right_has_run_out(db, monkeypatch, longest, order):
    monkeypatch.setattr(right_of_way, "LONGEST_SECONDS", longest)
    way, happened = RightOfWay(), []
    saving, queried, drawn = Event(), Event(), Event()

    def save():
        with way.taken():
            saving.set()
            queried.wait(PATIENCE)
            # A redraw that does not wait gets through meanwhile.
            drawn.wait(0.2 if longest else PATIENCE)
            happened.append("saved")

    def noting(execute, *query):
        queried.set()
        return execute(*query)

    entry = Thread(target=save)
    entry.start()
    saving.wait(PATIENCE)
    with way.given(), connection.execute_wrapper(noting):
        assert fetch("SELECT 1") == [(1,)]
    happened.append("drawn")
    drawn.set()
    entry.join()
    assert happened == order
