"""The register at Szajol: its rows, what stays in sight, and the steps of a timetabled train."""

import json

import pytest

from tests.desk.test_queries import queries_of
from tests.support.shifts import correct, findings, inspector, void, write
from tests.train_register.railway import Register, plan, trip
from vulog.ledger.models import Record
from vulog.timetable.trips import Call, Trip

PHONE = "06 30 000 0001"


@pytest.fixture
def szajol(shift):
    shift.begin("szajol")
    return Register("szajol")


def last_text():
    return Record.objects.filter(book="szajol.traffic").latest("pk").text


def granted(desk, train):
    desk.take(train, "driver-check-in", phone=PHONE)
    desk.take(train, "line-request")
    desk.take(train, "line-grant")


def test_a_timetabled_train_is_asked_only_for_its_drivers_number(shift, szajol):
    plan(trip("7210", 15))
    assert szajol.cells("7210") == {
        "Páros": "7210",
        "Honnan": "Szajol",
        "Hová": "Mezőtúr",
        "Terv": "06:23",
    }
    granted(szajol, "7210")
    assert last_text() == "A 7210 sz. vonat jöhet. Mezőtúr szolgálattevője"
    shift.at("06:27")
    szajol.take("7210", "train-time")

    assert "6 óra 27 perckor Tiszatenyőn áthaladt" in last_text()
    cells = szajol.cells("7210")
    shown = [cells[name] for name in ("Kérés", "Eng.", "Előjelz.", "Terv", "Ind.", "Késés")]
    assert shown == ["06:00", "06:00", "06:15", "06:23", "06:27", "+4"]
    assert szajol.step("7210") is None
    assert not findings(post="szajol")


def test_a_train_that_stops_is_offered_its_arrival_and_then_its_departure(szajol):
    plan(trip("37311", 5, stops=True, far_end="martfu"))
    szajol.take("37311", "line-request", phone=PHONE)
    assert last_text().endswith("Martfű szolgálattevője")
    szajol.take("37311", "line-grant")
    szajol.take("37311", "train-time")
    assert "megérkezett" in last_text()
    szajol.take("37311", "train-time")
    assert "elindult" in last_text()


def test_a_train_by_the_delta_is_agreed_with_both_neighbours(szajol):
    delta = trip("45210", 15)
    first = Call("torokszentmiklos", departure=delta.calls[0].departure)
    plan(Trip("45210", (first, *delta.calls[1:])))
    asked = []
    for duty in ("line-request", "line-request", "line-grant", "line-grant"):
        asked.append(szajol.step("45210")["data-partners"])
        szajol.take("45210", duty, **({"phone": PHONE} if duty == "line-request" else {}))
    assert asked == ["puspokladany", "mezotur"] * 2


def test_a_planned_time_that_has_passed_is_not_offered(shift, szajol):
    plan(trip("7210", 15))
    szajol.take("7210", "driver-check-in", phone=PHONE)
    shift.at("06:16")
    assert json.loads(szajol.step("7210")["data-values"]) == {"train": "7210"}


def test_the_partners_message_is_the_next_step_and_the_attendants_time_is_shown(shift, szajol):
    shift.begin("mezotur", "tiszatenyo")
    plan(trip("7211", 10))
    write("mezotur", "line-request", train="7211", departure="06:12")
    assert "owed" in szajol.step("7211")["class"]
    szajol.take("7211", "line-request")
    szajol.take("7211", "line-grant")
    assert szajol.row("7211").xpath(".//*[@role='img']/@title") == ["még nincs"]
    szajol.take("7211", "expected-departure")
    assert "Mezőtúrról előreláthatóan 6 óra 12 perckor" in last_text()
    assert szajol.step("7211") is None

    for post, duty in (("mezotur", "line-grant"), ("tiszatenyo", "expected-departure")):
        Register(post).take("7211", duty)
    shift.at("06:20")
    Register("tiszatenyo").take("7211", "train-time")
    assert szajol.row("7211").xpath(".//i/@title") == ["Tiszatenyő"]
    assert szajol.row("7211").xpath(".//*[@role='img']/@title") == ["megvan"]
    assert szajol.cells("7211")["Késés"] == "+2"


def test_a_refused_train_is_asked_for_again(szajol):
    plan(trip("7210", 15))
    szajol.take("7210", "driver-check-in", phone=PHONE)
    szajol.take("7210", "line-request")
    write("szajol", "line-refusal", train="7210")
    assert szajol.step("7210")["data-duty"] == "line-request"


def test_late_trains_stay_in_sight_and_finished_ones_fold_away(shift, szajol):
    plan(*(trip(str(7210 + 2 * n), 5 + n) for n in range(4)), trip("7290", 300))
    granted(szajol, "7210")
    szajol.take("7210", "train-time")
    granted(szajol, "7212")
    write("szajol", "train-cancelled", train="7214")
    assert szajol.in_sight() == ["7210", "7212", "7214", "7216"]

    shift.at("06:15")
    assert szajol.in_sight() == ["7212", "7214", "7216"]
    shift.at("08:00")
    assert szajol.in_sight() == ["7212", "7216"]
    assert szajol.row("7216").xpath(".//@data-awaited-since")
    szajol.take("7212", "train-time")
    assert szajol.cells("7212")["Késés"] == "+106"


def test_a_train_that_is_announced_again_after_its_grant_has_lapsed_keeps_its_row(shift, szajol):
    plan(trip("7210", 5))
    granted(szajol, "7210")
    shift.at("07:00")
    write("szajol", "expected-departure", train="7210", departure="07:10")
    assert szajol.in_sight() == ["7210"]
    cells = szajol.cells("7210")
    assert (cells["Terv"], cells["Eng."], cells["Előjelz."]) == ("06:13", "06:00", "07:10")


def test_the_row_follows_a_correction_a_void_and_a_new_number(shift, szajol):
    plan(trip("7210", 5))
    granted(szajol, "7210")
    shift.at("06:20")
    passing = correct(write("szajol", "train-time", train="7210"), occurred_at="06:15")
    assert (szajol.cells("7210")["Ind."], szajol.cells("7210")["Késés"]) == ("06:15", "+2")
    void(passing)
    assert "Ind." not in szajol.cells("7210")
    write("szajol", "train-renumbered", train="7210", new_train="17210")
    assert szajol.in_sight() == ["17210"]
    szajol.take("17210", "train-time")
    assert szajol.cells("17210")["Terv"] == "06:13"


def test_with_no_timetable_a_row_comes_from_its_entries(szajol):
    write("szajol", "driver-check-in", train="7210")
    szajol.take("7210", "line-request", departure="06:20", partners=["martfu"])
    szajol.take("7210", "line-grant")
    assert (szajol.cells("7210").get("Honnan"), szajol.cells("7210")["Hová"]) == (None, "Martfű")
    assert json.loads(szajol.step("7210")["data-values"]) == {"train": "7210"}


def test_nothing_is_guessed_of_where_a_train_starts_or_whom_to_ask(shift, szajol):
    shift.begin("tiszatenyo")
    write("szajol", "line-grant", train="7210")
    assert json.loads(szajol.step("7210")["data-values"]) == {"train": "7210"}
    plan(Trip("7212", trip("7212", 15).calls[:2]))
    szajol.take("7212", "driver-check-in", phone=PHONE)
    szajol.take("7212", "expected-departure")


def test_whoever_may_not_write_is_offered_no_step(szajol):
    plan(trip("7210", 15))
    visitor = Register("szajol", inspector("szajol"))
    assert visitor.in_sight() == ["7210"]
    assert visitor.step("7210") is None


def test_the_register_asks_the_same_however_many_trains_it_has(szajol):
    plan(*(trip(str(7000 + 2 * n), n // 2 + 1) for n in range(100)))
    granted(szajol, "7000")
    paths = {"poll/": {"register": "1"}, "trains/": {}}

    def counts():
        return [len(queries_of(lambda p=p: szajol.get(p, **paths[p]))) for p in paths]

    before = counts()
    for train in ("7002", "7004", "7006"):
        granted(szajol, train)
        szajol.take(train, "train-time")
    assert counts() == before


def test_a_desk_that_shows_sentences_does_not_compute_it(szajol):
    assert "register" not in szajol.get("poll/").json()["parts"]
    assert not any("timetable" in sql for sql, _ in queries_of(lambda: szajol.get("poll/")))
