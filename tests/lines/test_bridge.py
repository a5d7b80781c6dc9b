"""The Tisza bridge: its network, its formula, and its guards when entries are amended."""

import pytest

from tests.support.shifts import correct, dispatcher, findings, void, write
from vulog import clock
from vulog.logbook.guards.running import Stopped
from vulog.logbook.state.line_state import LineState
from vulog.network.chainage import show_chainage
from vulog.refusals import Invalid
from vulog.rulebook.catalog import catalog_of
from vulog.watch.models import Expectation

BRIDGE = "kiskore-tiszahid"


@pytest.fixture
def bridge(shift):
    shift.begin("kiskore", "kunhegyes", BRIDGE)
    return shift


def send(shift, train, station="kiskore"):
    write(station, "line-grant", train=train)
    write(station, "expected-departure", train=train, departure="+15")
    shift.at("+15", swept=False)
    return write(station, "departure-permit", train=train)


def route_checks_due():
    owed = Expectation.objects.filter(duty="route-check", status=Expectation.Status.OWED)
    return [f"{clock.local(one.due_at):%H:%M}" for one in owed.filter(post=BRIDGE)]


def test_the_bridge_lies_at_the_stated_distances_from_the_stations(db):
    places = catalog_of("tisza-bridge").atlas.places
    assert places[BRIDGE].start - places["kiskore"].end == 2747
    assert places["kunhegyes"].start - places[BRIDGE].end == 15004


def test_each_distant_signal_stands_a_braking_distance_before_its_signal(db):
    assets = catalog_of("tisza-bridge").atlas.assets.values()
    at = {one.mark: one.chainage for one in assets if one.kind == "signal"}
    assert (show_chainage(at["A"]), show_chainage(at["B"])) == ("914+09", "926+65")
    assert at["A"] - at["AEj"] == at["BEj"] - at["B"] == 700


def test_crews_are_told_of_a_failure_of_the_bridges_five_barriers_only(db):
    crossings = [
        a for a in catalog_of("tisza-bridge").atlas.assets.values() if a.kind == "crossing"
    ]
    told = sorted(one.mark for one in crossings if one.traits["tell_crew"])
    assert (len(crossings), told) == (12, ["HS1", "HS2", "HS3", "HS4", "HS5"])


@pytest.mark.parametrize(("clear", "word"), [(True, "szabad"), (False, "foglalt")])
def test_the_route_check_is_logged_in_the_prescribed_words(bridge, clear, word):
    assert write(BRIDGE, "route-check", clear=clear).text == (
        f"6 óra 00 perc. Vágányút ellenőrzés megtartva, a vágányút {word}. "
        f"{dispatcher(BRIDGE).name}."
    )


def test_the_bridges_copy_of_a_notice_names_the_station(bridge):
    notice = write("kunhegyes", "expected-departure", train="55211", departure="06:20")
    assert notice.text == "Az 55211 sz. vonat Kunhegyesről előreláthatóan 6 óra 20 perckor indul."
    assert write(BRIDGE, "expected-departure", train="55211", examples=False).text == notice.text


def test_the_route_check_follows_a_corrected_or_changed_departure(bridge):
    notice = write("kunhegyes", "expected-departure", departure="06:20")
    assert route_checks_due() == ["06:35"]
    correct(notice, departure="06:30")
    assert route_checks_due() == ["06:45"]
    write("kunhegyes", "departure-changed", departure="07:00")
    assert route_checks_due() == ["07:15"]
    write("kunhegyes", "departure-changed")
    assert route_checks_due() == []


def test_with_two_trains_announced_the_route_check_must_say_which(bridge):
    write("kiskore", "expected-departure", train="37210", departure="06:20")
    write("kunhegyes", "expected-departure", train="37211", departure="07:00")
    with pytest.raises(Invalid) as refusal:
        write(BRIDGE, "route-check")
    assert list(refusal.value.errors) == ["item"]
    write(BRIDGE, "route-check", train="37210")
    assert route_checks_due() == ["07:15"]


def test_a_train_is_in_the_section_from_its_permit_to_its_arrival_report(bridge):
    send(bridge, "37210")
    write(BRIDGE, "train-time", train="37210")
    (train,) = LineState("tisza-bridge").trains_on_line
    assert (train.status, train.place, train.destination) == ("moving", BRIDGE, "kunhegyes")
    write("kunhegyes", "arrival-report", train="37210", examples=False)
    assert LineState("tisza-bridge").trains_on_line == []


def test_a_grant_serves_one_run(bridge):
    send(bridge, "37210")
    write("kunhegyes", "arrival-report", train="37210")
    write("kunhegyes", "expected-departure", train="37210")
    with pytest.raises(Stopped, match="nincs engedély"):
        write("kunhegyes", "departure-permit", train="37210")


def test_voiding_an_arrival_with_the_next_train_under_way_is_a_breach(bridge):
    send(bridge, "37210")
    arrival = write("kunhegyes", "arrival-report", train="37210")
    send(bridge, "37211", "kunhegyes")
    assert findings(kind="rule-breach") == []
    void(arrival)
    assert findings(kind="rule-breach") == [("rule-breach", "kunhegyes", "arrival-report", True)]


def test_the_time_of_a_finished_runs_permit_can_be_corrected(bridge):
    permit = send(bridge, "37210")
    bridge.at("+30", swept=False)
    write("kunhegyes", "arrival-report", train="37210")
    correct(permit, occurred_at="06:16")
    assert findings(kind="rule-breach") == []


def test_reopening_the_road_leaves_a_closure_to_all_in_force(bridge):
    write(BRIDGE, "bridge-closed", closed_to="road")
    write(BRIDGE, "bridge-closed", closed_to="all")
    write(BRIDGE, "bridge-reopened", closed_to="road")
    with pytest.raises(Stopped, match="vasúti forgalom elől"):
        send(bridge, "37210")
