import random
from contextlib import suppress

import pytest

from faults import actions
from faults.alarm_actions import raise_alarm
from faults.models import Alarm, Fault, FaultNumber, FaultRecord
from tests.faults.acting import CROSSING, MENDED, act, report, restore, seen_by
from tests.support.shifts import correct, void, write
from vulog.ledger.models import Record
from vulog.logbook.models import OpenItem
from vulog.logbook.state.rebuild import rebuild_state
from vulog.refusals import Refusal

LINE, POSTS = "szajol-mezotur", ["szajol", "tiszatenyo"]
MODELS = (Fault, FaultNumber, FaultRecord, Alarm)


def tables():
    return [list(model.objects.order_by("pk").values()) for model in MODELS]


def do_something(dice):
    slug, asset = dice.choice(POSTS), dice.choice(["as-42", "as-98"])
    standing = Record.objects.standing().exclude(duty__in=["", "shift-begin"]).order_by("pk")
    earlier = dice.choice(list(standing))
    left = {"restriction_remains": True, "restriction": "lassújel"}
    moved = {"asset": asset} if "asset" in earlier.values else {}
    dice.choice(
        [
            lambda: write(slug, "fault", **CROSSING | {"asset": asset}),
            lambda: write(slug, "fault", **CROSSING | {"asset": asset}),
            lambda: write(slug, "fault-call", asset=asset),
            lambda: write(slug, "fault-restored", asset=asset, **MENDED | left),
            lambda: write(slug, "restriction-lifted", asset=asset),
            lambda: write("szajol", "hot-box-alarm"),
            lambda: correct(earlier, **moved),
            lambda: void(earlier),
        ]
    )()


@pytest.mark.parametrize("seed", range(3))
def test_rebuilt_faults_and_alarms_equal_the_live_ones(shift, seed):
    shift.begin(*POSTS)
    dice = random.Random(seed)
    report()
    for _ in range(50):
        shift.at("+1", swept=False)
        with suppress(Refusal, IndexError):
            do_something(dice)
    live = tables()
    assert all(live)
    for kind, rows in [
        ("fault", Fault.objects.filter(withdrawn=False)),
        ("hot-box-alarm", Alarm.objects),
    ]:
        items = OpenItem.objects.filter(kind=kind).values_list("ref", "opened_by")
        assert set(rows.values_list("ref", "report")) == set(items)
    rebuild_state(LINE)
    assert tables() == live


def test_rebuilding_one_line_leaves_the_others_alone(shift):
    shift.begin("szajol", "kal-kapolna")
    write("kal-kapolna", "fault")
    report()
    act(raise_alarm, "szajol", values={"level": "red", "train": "45211", "axle": 3})
    live = tables()
    rebuild_state("line-84")
    assert tables() == live


def test_a_correction_moves_an_entry_to_another_fault_and_leaves_the_struck_one(shift):
    shift.begin("szajol")
    one, other = report(), report(asset="as-98")
    call = act(actions.log_call, "szajol", fault=one.ref, values={"told": ["neighbour"]}).record
    moved = correct(call, asset="as-98")
    assert [(r, r.struck) for r in seen_by("szajol", one).lines] == [(one, False), (call, True)]
    assert seen_by("szajol", other).lines == [other, moved]


def test_a_corrected_asset_is_the_one_that_has_the_open_fault(shift):
    shift.begin("szajol")
    correct(report(), asset="as-98")
    with pytest.raises(actions.AlreadyOpen):
        report(asset="as-98")
    assert seen_by("szajol", report()).number == "2/2026"


def test_a_fault_read_from_its_table_tells_what_the_selector_does(shift):
    shift.begin("szajol")
    record = report(repair_by="+90")
    restore(record)
    stored, selected = Fault.objects.get(asset="as-42"), seen_by("szajol", record)
    for name in ("item", "number", "numbers", "name", "lines", "version", "repair_by", "is_open"):
        assert getattr(stored, name) == getattr(selected, name)
