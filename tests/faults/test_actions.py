from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection

from faults import actions, selectors
from tests.faults.acting import CROSSING, MENDED, act, report, restore, seen_by
from tests.support.shifts import correct, findings, inspector, post, void, write
from vulog.ledger.models import Record
from vulog.logbook.guards.running import Stopped
from vulog.logbook.handover import open_matters
from vulog.logbook.state.line_state import LineState
from vulog.logbook.state.rebuild import rebuild_state
from vulog.refusals import Invalid, NotAllowed, Stale


@pytest.fixture
def szajol(shift):
    shift.begin("szajol")
    return shift


def open_kinds():
    return [item.kind for item in LineState("szajol-mezotur").items()]


def test_faults_are_numbered_by_book_and_year_and_keep_their_numbers(szajol):
    first = report()
    restore(first)
    void(report(asset="as-98"))
    third = correct(report(asset="as-152"), description="sötét")
    szajol.at("2027-01-01T00:00+01:00", swept=False)
    next_year = report(asset="as-223")
    numbers = [seen_by("szajol", record).number for record in (first, third, next_year)]
    assert numbers == ["1/2026", "3/2026", "1/2027"]


def test_each_of_the_two_books_gives_the_fault_a_number_of_its_own(szajol):
    report(asset="as-98")
    szajol.at("06:30")
    szajol.begin("tiszatenyo")
    record = report()
    assert seen_by("tiszatenyo", record).number == "Szajol 2/2026"
    report("tiszatenyo")
    assert seen_by("tiszatenyo", record).numbers == {"Szajol": "2/2026", "Tiszatenyő": "1/2026"}
    assert len(selectors.open_faults(post("szajol"))) == 2


def test_a_fault_needs_an_asset_or_a_description_of_one(szajol):
    with pytest.raises(Invalid) as refused:
        report(asset="")
    assert set(refused.value.errors) == {"equipment", "kind"}
    assert "Peronvilágítás" in report(asset="", equipment="peronvilágítás", kind="other").text


def test_the_kind_of_a_point_fault_is_never_guessed(szajol):
    with pytest.raises(Invalid) as refused:
        report(asset="tiszatenyo-point-3")
    assert set(refused.value.errors) == {"kind"}


def test_a_second_report_on_an_asset_is_offered_the_open_fault(szajol):
    first = report()
    with pytest.raises(actions.AlreadyOpen) as refused:
        report()
    assert [fault.ref for fault in refused.value.faults] == [first.ref]
    values = {"description": "most sem nyílik", "noticed_by": "mozdonyvezető"}
    joined = act(actions.join_fault, "szajol", fault=first.ref, values=values).record
    assert seen_by("szajol", first).lines == [first, joined]
    assert open_kinds() == ["fault"]


def test_a_separate_fault_on_the_same_asset_is_restored_on_its_own(szajol):
    first = report()
    second = act(actions.report_fault, "szajol", values=CROSSING, separate=True).record
    restore(second)
    assert [fault.ref for fault in selectors.open_faults(post("szajol"))] == [first.ref]


@pytest.mark.parametrize("worse", [{"effect": "unusable"}, {"kind": "point-detection"}])
def test_news_that_the_guards_must_see_cannot_be_joined_to_a_milder_fault(szajol, worse):
    mild = report(asset="tiszatenyo-point-3", kind="point", effect="restricted")
    with pytest.raises(Invalid) as refused:
        act(actions.join_fault, "szajol", fault=mild.ref, values={"description": "x"} | worse)
    assert set(refused.value.errors) == set(worse)


def test_a_retry_is_not_refused_by_what_its_first_attempt_wrote(szajol):
    reports = [act(actions.report_fault, "szajol", values=CROSSING, key="a") for _ in range(2)]
    ref = reports[0].record.ref
    closings = [
        act(actions.restore_fault, "szajol", fault=ref, seen=ref, values=MENDED, key="b")
        for _ in range(2)
    ]
    assert [written.new for written in reports + closings] == [True, False, True, False]
    assert Record.objects.filter(book="szajol.fault").count() == 2


@pytest.mark.parametrize(
    ("values", "field"),
    [
        ({"restriction_remains": ""}, "restriction_remains"),
        ({"restriction_remains": True}, "restriction"),
        ({"restriction": "lassújel"}, "restriction_remains"),
        ({"restriction_remains": True, "restriction": "lassújel", "speed": 40}, "section"),
    ],
)
def test_closing_needs_a_whole_answer_about_the_restriction(szajol, values, field):
    with pytest.raises(Invalid) as refused:
        restore(report(), **values)
    assert set(refused.value.errors) == {field}
    assert open_kinds() == ["fault"]


def test_a_restriction_outlives_its_fault_until_it_is_lifted(szajol):
    record = report()
    restore(record, restriction_remains=True, restriction="lassújel", speed=40, place="ketpo")
    assert open_kinds() == ["fault-restriction", "speed-restriction"]
    values = {"lifted_by": "pályamester"}
    lifted = act(actions.lift_restriction, "szajol", fault=record.ref, values=values).record
    assert open_kinds() == []
    assert seen_by("szajol", record).lines[-1] == lifted


def test_a_restoration_cannot_precede_its_fault(szajol):
    szajol.at("07:00")
    ref = report().ref
    with pytest.raises(Invalid, match="nem lehet korábbi"):
        act(actions.restore_fault, "szajol", fault=ref, seen=ref, values=MENDED, occurred_at="6:59")


@pytest.mark.parametrize("newer", ["correction", "update", "restoration"])
def test_a_stale_tab_writes_nothing(szajol, newer):
    record = report()
    seen = seen_by("szajol", record).version
    if newer == "correction":
        correct(record, description="a csapórúd is törött")
    else:
        write("szajol", "fault-update" if newer == "update" else "fault-restored")
    for action, values in [(actions.restore_fault, MENDED), (actions.update_fault, {})]:
        with pytest.raises(Stale):
            act(action, "szajol", fault=record.ref, seen=seen, values=values)
    assert Record.objects.filter(book="szajol.fault").count() == 2


def test_the_partners_confirmation_makes_no_tab_stale(szajol):
    szajol.begin("tiszatenyo")
    record = report()
    report("tiszatenyo")
    assert seen_by("szajol", record).version == record.ref


def test_of_two_posts_closing_at_once_one_is_told_that_it_was_late(committed_db):
    for slug in ("szajol", "tiszatenyo"):
        write(slug, "shift-begin")
    ref = report().ref

    def close(slug):
        try:
            return act(actions.restore_fault, slug, fault=ref, seen=ref, values=MENDED).new
        except Stale:
            return False
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(close, ["szajol", "tiszatenyo"])) == [False, True]


def test_voiding_a_restoration_opens_the_fault_again(szajol):
    record = report()
    void(restore(record))
    fault = seen_by("szajol", record)
    assert fault.is_open
    assert [line.struck for line in fault.lines] == [False, True, False]


def test_a_post_that_is_no_party_can_neither_read_nor_restore_a_fault(szajol):
    szajol.begin("mezotur")
    record = report()
    assert seen_by("mezotur", record) is None
    with pytest.raises(Invalid):
        act(actions.restore_fault, "mezotur", fault=record.ref, seen=record.ref, values=MENDED)
    write("mezotur", "fault-restored", asset="as-42")
    assert seen_by("szajol", record).is_open


def test_only_who_is_on_duty_writes(szajol):
    ref, visitor = report().ref, inspector("szajol")
    with pytest.raises(NotAllowed):
        act(actions.report_fault, "szajol", author=visitor, values=CROSSING)
    with pytest.raises(NotAllowed):
        act(actions.restore_fault, "szajol", author=visitor, fault=ref, seen=ref, values=MENDED)


def test_an_open_fault_reaches_the_handover(szajol):
    record = report()
    assert record.text in str(open_matters(post("szajol")))
    restore(record)
    assert record.text not in str(open_matters(post("szajol")))


def test_a_point_without_detection_stops_a_route_until_it_is_restored(szajol):
    record = report(asset="tiszatenyo-point-3", kind="point-detection")
    with pytest.raises(Stopped) as stopped:
        write("szajol", "shunting-permit")
    assert record in [violation.conflict for violation in stopped.value.violations]
    restore(record)
    write("szajol", "shunting-permit")
    assert findings(kind="rule-breach") == []


def test_faults_are_the_same_after_the_state_is_rebuilt(szajol):
    restore(report(), restriction_remains=True, restriction="lassújel")
    correct(report(asset="as-98"), description="sötét")
    before = [(f.ref, f.number, f.lines) for f in selectors.open_faults(post("tiszatenyo"))]
    rebuild_state("szajol-mezotur")
    assert [(f.ref, f.number, f.lines) for f in selectors.open_faults(post("tiszatenyo"))] == before
    assert len(before) == len(selectors.restrictions_left(post("szajol"))) == 1
