"""Who must be told of what, by which post, and that a plain fault raises no needless finding."""

import pytest

from faults import actions, selectors
from tests.faults.acting import act, report, seen_by
from tests.support.shifts import findings, post, write
from vulog.network.models import Post
from vulog.rulebook.catalog import catalog_of
from vulog.watch.models import Expectation

SIGNALLING, TRACK, LINE = "signalling-dispatcher", "track-dispatcher", "line-controller"


def owed_at(slug):
    return {call.about["told"] for call in selectors.calls_owed(post(slug))}


@pytest.mark.parametrize(
    ("asset", "kind", "told"),
    [
        ("tiszatenyo-point-3", "point-detection", {SIGNALLING, TRACK, LINE}),
        ("ketpo-point-1", "point-trailed", {SIGNALLING, LINE}),
        ("tiszatenyo-track-2", "track-detection", {SIGNALLING, LINE}),
        ("as-63", "crossing", {SIGNALLING, "neighbour"}),
        ("sr-1", "crossing", {SIGNALLING}),
        ("tiszatenyo-track-2", "track", {TRACK}),
        ("hot-box-detector", "detector", {SIGNALLING}),
    ],
)
def test_szajol_owes_each_call_until_it_is_logged_whoever_wrote_first(shift, asset, kind, told):
    shift.begin("szajol", "tiszatenyo")
    ref = report("tiszatenyo", asset=asset, kind=kind).ref
    assert owed_at("tiszatenyo") == set()
    left = set(told)
    for party in told:
        assert owed_at("szajol") == left
        act(actions.log_call, "szajol", fault=ref, values={"told": [party]})
        left.remove(party)
    assert owed_at("szajol") == set()


def test_a_detector_fault_goes_to_budapest_and_an_alarm_does_not(shift):
    shift.begin("szajol")
    write("szajol", "hot-box-alarm")
    assert owed_at("szajol") == set()
    report(asset="hot-box-detector")
    assert "budapesti" in selectors.calls_owed(post("szajol")).get().label["hu"]


def test_a_call_about_one_fault_does_not_count_for_another(shift):
    shift.begin("szajol")
    first, second = report(asset="sr-1"), report(asset="sr-2")
    act(actions.log_call, "szajol", fault=first.ref, values={"told": [SIGNALLING]})
    assert [call.about["item"] for call in selectors.calls_owed(post("szajol"))] == [second.ref]


@pytest.mark.parametrize(("estimate", "owed"), [("08:00", set()), ("08:01", {"chief-controller"})])
def test_a_later_estimate_counts_its_two_hours_from_the_fault(shift, estimate, owed):
    shift.begin("szajol")
    record = report(asset="sr-1", told=[SIGNALLING], repair_by="07:00")
    shift.at("07:30")
    values = {"repair_by": estimate}
    act(actions.update_fault, "szajol", fault=record.ref, seen=record.ref, values=values)
    assert owed_at("szajol") == owed
    assert seen_by("szajol", record).repair_by.minute == int(estimate[-2:])


def test_kiskore_can_log_its_call_within_its_counter_entry(shift):
    shift.begin("kiskore", "kiskore-tiszahid")
    report("kiskore-tiszahid", asset="hs-2")
    assert owed_at("kiskore") == {SIGNALLING}
    report("kiskore", asset="hs-2", told=[SIGNALLING])
    assert owed_at("kiskore") == set()
    assert not selectors.entries_owed(post("kiskore"))


def test_a_fault_of_the_open_line_that_the_keeper_logs_pairs_with_kiskores(shift):
    shift.begin("kiskore", "kiskore-tiszahid")
    record = report("kiskore-tiszahid", asset="as-965")
    answers = selectors.entries_owed(post("kiskore")).get().pk
    act(actions.report_fault, "kiskore", values={}, answers=answers)
    assert set(seen_by("kiskore", record).numbers) == {"Kisköre", "Kisköre-Tiszahíd"}


def test_the_examples_are_lawful_at_every_post_for_every_kind_of_asset(shift):
    posts = Post.objects.exclude(kind=Post.FLAGMAN).exclude(line="test-line")
    assert len(posts) == 14
    for one in posts:
        shift.begin(one.slug)
        assets = catalog_of(one.line).atlas.assets.values()
        samples = {(asset.kind, bool(asset.place_id)): asset.slug for asset in assets}
        for asset in ["", *samples.values()]:
            write(one.slug, "fault", asset=asset)
            assert owed_at(one.slug) == set(), (one, asset)
            write(one.slug, "fault-restored", asset=asset)
        assert selectors.open_faults(one) == []
        write(one.slug, "shift-end")
        # Or the next post's entries would only answer these.
        Expectation.objects.filter(kind="counter-entry").update(status="dropped")
    assert findings() == []
