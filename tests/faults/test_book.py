from datetime import date, timedelta

import pytest

from faults import actions
from faults.attachments import Upload
from faults.book import book_rows, print_book
from faults.statistics import statistics_of
from tests.faults.acting import PNG, act, attach, report, restore
from tests.printing.reading import pages_of, poppler, text_of
from tests.support.shifts import correct, post, void, write
from vulog.ledger.chain import head_of
from vulog.ledger.models import Record

DAY = date(2026, 3, 2)


def rows_at(slug, day=DAY):
    return [(row.number, [x.duty for x in row.lines]) for row in book_rows(post(slug), day, day)]


def test_a_row_holds_a_fault_with_its_restoration_and_other_lines_stand_alone(shift):
    shift.begin("szajol")
    first = report()
    write("szajol", "detector-removed")
    report(asset="as-98")
    restore(first)
    assert rows_at("szajol") == [
        ("1/2026", ["fault", "fault-restored"]),
        ("", ["detector-removed"]),
        ("2/2026", ["fault"]),
    ]


def test_a_book_holds_only_what_its_own_post_wrote(shift):
    shift.begin("szajol")
    record = report()
    shift.at("07:00")
    shift.begin("tiszatenyo")
    restore(record, "tiszatenyo")
    assert rows_at("tiszatenyo") == [("", ["fault-restored"])]
    assert rows_at("szajol") == [("1/2026", ["fault"])]


def test_a_lifting_joins_its_fault_though_only_the_partner_logged_the_restoration(shift):
    shift.begin("szajol", "tiszatenyo")
    record = report()
    restore(record, "tiszatenyo", restriction_remains=True, restriction="lassújel")
    act(actions.lift_restriction, "szajol", fault=record.ref, values={"lifted_by": "pályamester"})
    assert rows_at("szajol") == [("1/2026", ["fault", "restriction-lifted"])]


def test_a_void_on_a_later_day_shows_with_what_it_struck(shift):
    shift.begin("szajol")
    mistakes = [report(), write("szajol", "detector-removed")]
    shift.at("2026-03-10T08:00+01:00", swept=False)
    for record in mistakes:
        void(record)
    rows = [("1/2026", ["fault"] * 2), ("", ["detector-removed"] * 2)]
    assert rows_at("szajol", date(2026, 3, 10)) == rows


def test_the_print_marks_a_fault_timed_before_its_writers_shift(shift):
    shift.begin("szajol")
    (warning,) = write("szajol", "fault", occurred_at="05:30").entry.warnings
    assert warning.guard == "outside-shift"
    assert warning.message in text_of(print_book(post("szajol"), DAY, DAY))


def test_a_period_shows_whole_the_faults_that_were_open_in_it(shift):
    shift.begin("szajol")
    restore(report())
    lasting = report(asset="as-98")
    shift.at("2026-03-10T08:00+01:00", swept=False)
    restore(lasting)
    assert rows_at("szajol", date(2026, 3, 5)) == [("2/2026", ["fault", "fault-restored"])]
    assert rows_at("szajol", date(2026, 3, 1)) == rows_at("szajol", date(2026, 3, 11)) == []


def test_a_fault_keeps_its_number_in_a_later_period_that_only_adds_a_file(shift):
    shift.begin("szajol")
    record = report()
    restore(record)
    shift.at("2026-03-10T08:00+01:00", swept=False)
    attach(record, Upload("a.png", PNG))
    duties = ["fault", "fault-restored", "fault-attachment"]
    assert rows_at("szajol", date(2026, 3, 10)) == [("1/2026", duties)]


@pytest.mark.parametrize(
    ("slug", "duty"),
    [
        ("szajol", "detector-removed"),
        ("szajol", "detector-refitted"),
        ("kal-kapolna", "crossing-closed"),
    ],
)
def test_a_line_for_both_books_is_typed_once(shift, slug, duty):
    shift.begin(slug)
    write(slug, duty)
    in_log, in_book = Record.objects.filter(duty=duty).order_by("pk")
    assert (in_log.book_id, in_book.book_id) == (f"{slug}.traffic", f"{slug}.fault")
    assert in_log.text == in_book.text
    assert rows_at(slug) == [("", [duty])]


def test_the_print_has_every_line_with_struck_ones_reasons_and_hashes(shift):
    shift.begin("szajol")
    record = report(description="<b>zavarjelzés</b> {{ 7*7 }}", told=["neighbour"])
    correct(record, reason="félrehallás", description="sötét fényjelző")
    act(actions.log_call, "szajol", fault=record.ref, values={"told": ["line-controller"]})
    file = attach(record, Upload("őrbódé.png", PNG)).content["annex"]["files"][0]
    restore(record)
    void(report(asset="as-98"), reason="téves berendezés")
    text = text_of(print_book(post("szajol"), DAY, DAY))
    for line in Record.objects.filter(book="szajol.fault"):
        assert line.text.replace(" ", "") in text.replace(" ", "")
    for more in ("1/2026", "2/2026", "félrehallás", file["sha256"], head_of("szajol.fault")[1]):
        assert more in text.replace(" ", "")


@pytest.mark.parametrize(
    ("slug", "points"),
    [("szajol", "841.89 x 595.276"), ("csabacsud", "595.276 x 419.528")],
    ids=["A4", "A5"],
)
def test_a_long_entry_runs_on_under_the_same_headings_on_the_posts_paper(shift, slug, points):
    shift.begin(slug)
    words = [f"szó{n}" for n in range(1100)]
    write(slug, "fault", description=" ".join(words))
    pdf = print_book(post(slug), DAY, DAY)
    assert points in poppler("pdfinfo", pdf)
    pages = pages_of(pdf)
    assert len(pages) > 1
    assert all("Helyreállítás" in page and post(slug).name in page for page in pages)
    assert set(words) <= set(" ".join(pages).replace(".", "").split())


def test_the_statistics_count_ages_repeats_and_repair_times(shift):
    shift.begin("szajol", "mezotur")
    for minutes in (30, 120, 600):
        record = report()
        shift.at(f"+{minutes}", swept=False)
        restore(record)
    void(report())
    report("mezotur", asset="", equipment="Asztali telefon", kind="telecom")
    restore(report(asset="", equipment="Térvilágítás", kind="other"))
    report(asset="", equipment="tervilagitas", kind="other")
    shift.at("+1440", swept=False)
    report(asset="sr-1")

    figures = statistics_of(post("szajol"), DAY, date(2026, 3, 3))
    assert figures.noticed == 6
    assert list(figures.ages.values()) == [1, 0, 0, 1, 0, 0]
    assert list(figures.repair_times.values()) == [2, 2, 0, 0, 0, 0]
    assert [(one.faults, one.still_open) for one in figures.repeaters] == [(3, 0), (2, 1)]
    crossings = figures.repairs_by_kind[0]
    assert (crossings.kind, crossings.count) == ("sorompóhiba", 3)
    assert (crossings.median, crossings.longest) == (timedelta(hours=2), timedelta(hours=10))
    assert figures.repairs.median == timedelta(minutes=75)
    assert statistics_of(post("szajol"), date(2026, 3, 3), date(2026, 3, 3)).noticed == 1
