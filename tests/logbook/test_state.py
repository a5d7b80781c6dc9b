import pytest

from tests.support.shifts import correct, void, write
from tests.support.state import assert_rebuilt_equals_live
from vulog.logbook.models import Shift
from vulog.logbook.state.line_state import LineState
from vulog.refusals import Invalid, NotAllowed


@pytest.fixture(autouse=True)
def _rebuilt_state_equals_live_state(shift):
    shift.begin("also")
    yield
    assert_rebuilt_equals_live("test-line")


def state():
    return LineState("test-line")


def whereabouts():
    return [(train.number, train.status, train.place) for train in state().trains_on_line]


def test_a_train_is_followed_until_it_leaves_the_line():
    write("also", "departure-permit", to="kozepso")
    assert whereabouts() == [("7210", "moving", "also")]
    write("also", "arrival-report")
    assert whereabouts() == [("7210", "standing", "kozepso")]
    write("also", "departure-permit", to="felso")
    write("also", "arrival-report")
    assert whereabouts() == []


def test_a_train_that_returns_under_a_new_number_no_longer_stands_under_the_old():
    write("also", "departure-permit")
    write("also", "arrival-report")
    back = write("also", "departure-permit", train="7211", to="also", **{"from": "kozepso"})
    assert whereabouts() == [("7211", "moving", "kozepso")]
    void(back)
    assert whereabouts() == [("7210", "standing", "kozepso")]


def test_a_correction_and_a_void_move_the_train():
    permit = correct(write("also", "departure-permit"), train="7212")
    assert whereabouts() == [("7212", "moving", "also")]
    void(write("also", "arrival-report", train="7212"))
    assert whereabouts() == [("7212", "moving", "also")]
    void(permit)
    assert whereabouts() == []


def test_an_old_event_typed_in_afterwards_does_not_undo_a_newer_one(shift):
    shift.at("08:00")
    write("also", "departure-permit")
    write("also", "arrival-report", place="felso", occurred_at="06:30")
    assert whereabouts() == [("7210", "moving", "also")]


def test_closing_one_of_several_open_items_means_choosing_it():
    first, second = write("also", "work-permit"), write("also", "work-permit")
    with pytest.raises(Invalid, match="Válassza ki"):
        write("also", "work-end", place="kozepso")
    ended = write("also", "work-end", item=second.ref)
    assert ([item.ref for item in state().items()], ended.values) == (
        [first.ref],
        {"place": "kozepso"},
    )
    with pytest.raises(Invalid, match="már nincs nyitva"):
        write("also", "work-end", item=second.ref)
    correct(ended, item=first.ref)
    assert [item.ref for item in state().items()] == [second.ref]


def test_an_item_stays_closed_when_its_entry_is_corrected_and_reopens_with_a_void():
    permit = write("also", "work-permit")
    ended = write("also", "work-end")
    corrected = correct(permit, until="09:00")
    assert state().items() == []
    void(ended)
    assert [(item.opened_by, item.until.hour) for item in state().items()] == [(corrected, 8)]


def test_one_key_cannot_be_with_two_holders():
    write("also", "key-issue", asset=["test-key-1", "test-key-2"], holder="első")
    with pytest.raises(Invalid, match=r"már ki van adva \(első\)"):
        write("also", "key-issue", holder="második")
    returned = write("also", "key-return")
    write("also", "key-issue", holder="második")
    with pytest.raises(Invalid, match="újra ki lett adva"):
        void(returned)
    correct(returned, asset="test-key-1, test-key-2")
    assert {asset: held.holder for asset, held in state().custody.items()} == {
        "test-key-1": "második"
    }


def test_shifts_never_overlap_and_are_corrected_but_not_voided(shift):
    shift.at("08:00")
    ended = write("also", "shift-end")
    shift.at("09:00")
    with pytest.raises(Invalid, match="másik szolgálat"):
        write("also", "shift-begin", occurred_at="07:30")
    write("also", "shift-begin", occurred_at="08:30")
    with pytest.raises(Invalid, match="másik szolgálat"):
        correct(ended, occurred_at="08:45")
    with pytest.raises(NotAllowed):
        void(ended)
    correct(ended, occurred_at="07:45")
    assert Shift.objects.order_by("opened_at")[0].closed_at.minute == 45
