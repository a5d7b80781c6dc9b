"""What a process keeps between drawings makes it quicker, and never changes what a desk shows."""

import random
from contextlib import suppress
from uuid import uuid4

import pytest
from django.db import transaction

from orders.actions.drafts import pass_draft
from tests.desk.client import Desk
from tests.desk.test_queries import queries_of
from tests.desk.test_updates import Browser
from tests.faults.test_alarms import alarm
from tests.logbook.test_random_books import act, moves_of
from tests.orders.giving import asked, issue
from tests.support.shifts import inspector, post, write
from vulog.desk.panes import pen
from vulog.desk.reading.kept_records import ROWS_ON_DESK
from vulog.desk.updates import drawings
from vulog.refusals import Refusal


def in_a_new_process(desk):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(drawings, "_board_of", lambda _line: drawings._Board())
        return desk.get("poll/").json()["parts"]


@pytest.fixture
def drawn(monkeypatch):
    """The template of each piece that is drawn."""
    names, render = [], pen.render_to_string
    monkeypatch.setattr(pen, "render_to_string", lambda n, v: names.append(n) or render(n, v))
    return names


@pytest.mark.parametrize("rulebook", ["szajol-mezotur", "line-84"])
def test_patched_desks_equal_new_ones_through_a_random_night(shift, rulebook):
    dice, (line, moves) = random.Random(1), moves_of(rulebook)
    posts = list(dict.fromkeys(step.post for step in moves))
    shift.at("2026-03-02T22:00:00+01:00")
    shift.begin(*posts)
    desks = [Desk(posts[0]), Desk(posts[1]), Desk(posts[0]), Desk(posts[0], inspector(*posts))]
    desks[2].client.cookies["django_language"] = "en"
    browsers = [Browser(desk) for desk in desks]
    for n in range(32):
        shift.at(f"+{dice.choice([0, 1, 3, 20])}")
        with suppress(Refusal):
            act(dice, line, moves[n + dice.randint(0, 2)])
        browser = dice.choice(browsers)
        browser.ask()
        if n % 2:
            assert browser.parts == in_a_new_process(browser.desk), n
    assert "március 3." in browsers[0].desk.part("book").text_content()


def test_a_kept_card_names_its_day_after_midnight(shift):
    shift.at("2026-03-02T23:58:00+01:00")
    shift.begin("also")
    write("also", "fault")
    browser = Browser(Desk("also"))
    assert "03. 02. 23:58" not in browser.parts["shift"]
    shift.at("+3")
    browser.ask()
    assert ">03. 02. 23:58" in browser.parts["shift"]
    assert browser.parts == in_a_new_process(browser.desk)


def test_an_entry_about_one_train_draws_no_other_trains_card(shift, drawn):
    shift.begin("also", "felso")
    for train in ("101", "103", "105"):
        write("also", "expected-departure", train=train)
    browser = Browser(Desk("also"))
    write("also", "expected-departure", train="107")
    drawn.clear()
    browser.ask()
    assert drawn.count("desk/cards/train.html") == drawn.count("desk/cards/awaited.html") == 1


def test_a_desk_that_an_entry_does_not_touch_draws_and_reads_nothing_of_its_own(shift, drawn):
    shift.begin("also", "felso")
    writer, other = Browser(Desk("also")), Browser(Desk("felso"))
    idle = len(queries_of(other.ask, drawn_anew=False))
    write("also", "note")
    writer.ask()
    drawn.clear()
    turns = iter([lambda: None, other.ask])
    assert len(queries_of(lambda: next(turns)(), drawn_anew=False)) == idle
    assert drawn == []


def test_the_first_request_order_or_alarm_on_a_quiet_line_is_shown(shift):
    shift.begin("szajol", "martfu")
    szajol, martfu = Browser(Desk("szajol")), Browser(Desk("martfu"))
    asking = {"author": szajol.desk.person, "post": post("szajol"), "request": asked("free-text")}
    pass_draft(**asking, draft=uuid4(), to="martfu")
    martfu.ask()
    assert "rendelkezést kér" in martfu.parts["owed"]
    issue("martfu", "free-text")
    martfu.ask()
    assert "Kézbesítendő rendelkezés" in martfu.parts["owed"]
    alarm()
    szajol.ask()
    assert "Vörös riasztás" in szajol.parts["owed"]


@pytest.mark.parametrize("since", [0, 1, 2, ROWS_ON_DESK + 2])
def test_records_that_the_database_has_lost_leave_the_desk(shift, since):
    shift.begin("also")
    browser = Browser(Desk("also"))
    with transaction.atomic():
        write("also", "note", text="Elveszett.")
        browser.ask()
        transaction.set_rollback(True)
    for _ in range(since):
        write("also", "note", text="Megmaradt.")
    shift.at("+1")
    browser.ask()
    assert "Elveszett." not in browser.parts["book"]
    assert browser.parts == in_a_new_process(browser.desk)


def test_no_piece_is_drawn_from_a_row_that_may_change(db):
    with pytest.raises(TypeError, match="A Post may change"):
        pen.Pen(pen.Pieces()).draw("cards/awaited", partner=("Alsó", post("also")))
