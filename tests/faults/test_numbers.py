import pytest

from faults.book import book_rows
from faults.models import Fault
from faults.state.numbers import number_for
from tests.faults.acting import CROSSING, as_in_1_0_0, report, restore, seen_by
from tests.support.shifts import MORNING, correct, post, void, write
from vulog import clock
from vulog.logbook.state.rebuild import rebuild_state


@pytest.fixture(autouse=True)
def szajol(shift):
    shift.begin("szajol")


def stored(*records):
    return [record.entry.annex.fault_number for record in records]


def in_the_book(slug="szajol"):
    return [row.number for row in book_rows(post(slug), MORNING.date(), clock.now().date())]


def test_the_record_holds_the_number_and_a_correction_keeps_it():
    first, second = report(), report(asset="as-98")
    corrected = correct(first, asset="as-152")
    assert stored(first, second, corrected, restore(second)) == ["1/2026", "2/2026", "1/2026", ""]
    assert seen_by("szajol", corrected).number == "1/2026"


def test_a_voided_fault_keeps_its_number_and_its_row():
    mistaken = report()
    void(mistaken)
    assert stored(report()) == ["2/2026"]
    assert in_the_book() == ["1/2026", "2/2026"]
    assert seen_by("szajol", mistaken) is None
    fault = Fault.objects.get(ref=mistaken.ref)
    assert (fault.number, fault.withdrawn, fault.is_open) == ("1/2026", True, False)


def test_the_count_starts_again_by_the_local_year_of_writing(shift):
    shift.at("2026-12-31T23:59+01:00", swept=False)
    old_year = report()
    shift.at("2027-01-01T00:01+01:00", swept=False)
    noticed_in_the_old = write("szajol", "fault", asset="as-98", occurred_at="2026-12-31 23:50")
    corrected = correct(old_year, description="sötét")
    numbers = stored(old_year, noticed_in_the_old, corrected, report(asset="as-152"))
    assert numbers == ["1/2026", "1/2027", "1/2026", "2/2027"]


@pytest.mark.parametrize("order", [("szajol", "tiszatenyo"), ("tiszatenyo", "szajol")])
def test_each_book_numbers_the_fault_itself_whoever_writes_first(shift, order):
    report(asset="as-98")
    shift.at("06:30")
    shift.begin("tiszatenyo")
    reports = {slug: report(slug) for slug in order}
    assert stored(reports["szajol"], reports["tiszatenyo"]) == ["2/2026", "1/2026"]
    faults = [seen_by(slug, reports[order[0]]) for slug in ("szajol", "tiszatenyo")]
    assert [fault.number for fault in faults] == ["2/2026", "1/2026"]
    assert faults[0].lines == faults[1].lines == list(reports.values())
    assert Fault.objects.filter(asset="as-42").count() == 1


def test_a_counter_entry_that_outlives_the_first_report_keeps_its_number(shift):
    shift.begin("tiszatenyo")
    first, answer = report(), report("tiszatenyo")
    void(first)
    correct(answer, effect="restricted")
    assert seen_by("tiszatenyo", answer).number == "1/2026"
    assert stored(report("tiszatenyo", asset="as-98")) == ["2/2026"]


def test_faults_that_1_0_0_wrote_keep_the_numbers_it_counted(shift):
    with as_in_1_0_0(number_for):
        first = report()
        void(report(asset="as-98"))
        correct(first, description="sötét")
        restore(first)
        third = report(asset="as-152")
        shift.at("2027-01-01T00:00+01:00", swept=False)
        next_year = report(asset="as-223")
    rebuild_state("szajol-mezotur")
    third = correct(third, description="sötét")
    assert stored(first, third, next_year, report()) == ["", "", "", "2/2027"]
    assert in_the_book()[:3] == ["1/2026", "2/2026", "3/2026"]
    assert seen_by("szajol", next_year).number == "1/2027"


def test_a_stored_number_is_not_counted_again():
    with as_in_1_0_0(number_for):
        seventh = write("szajol", "fault", **CROSSING, annex={"fault_number": "7/2026"})
    rebuild_state("szajol-mezotur")
    assert seen_by("szajol", seventh).number == "7/2026"
    assert stored(report(asset="as-98")) == ["8/2026"]


def test_a_caller_cannot_choose_the_number():
    record = write("szajol", "fault", **CROSSING, annex={"fault_number": "7/2026"})
    assert stored(record) == ["1/2026"]
