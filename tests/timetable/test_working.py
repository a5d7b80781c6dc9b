import io
from datetime import date, time, timedelta

import pytest
import xlsxwriter
from django.conf import settings

from tests.tables.files import formatted, workbook
from tests.timetable.files import HEADER, LINE, MONDAY, at, starts, times, trains
from vulog import clock
from vulog.tables.problems import BadTable
from vulog.timetable.models import Timetable
from vulog.timetable.selectors import nearest_train, planned_trains
from vulog.timetable.versions.importing import import_file, propose

TUESDAY = date(2026, 3, 3)
DEMO = settings.BUNDLED_DIR / "fixtures" / "demo" / "timetable.csv"


def table(leaves="8:00", arrives="8:30", days=""):
    return f"{HEADER}45210;Szajol;;{leaves};{days}\n;Mezőtúr;{arrives}\n"


def test_a_train_starts_stops_passes_and_ends(load):
    load(
        "Vonatszám;Hely;Érk.;Ind.;Áthaladás;Vágány\n45210 tehervonat;Szajol;;8:00\n"
        ";Tiszatenyő;0808;8.15;;V.\n;Pusztapó;;8:22\n;Csugar;;;8:28\n;Mezőtúr;8:35\n"
    )
    (train,) = trains()
    assert (train.number, train.kind, train.destination) == ("45210", "tehervonat", "Mezőtúr")
    given = [(c.arrival, c.departure, c.passes, c.track) for c in train.calls if not c.estimated]
    assert given == [
        (None, at("08:00"), False, ""),
        (at("08:08"), at("08:15"), False, "V."),
        (at("08:22"), at("08:22"), True, ""),
        (at("08:28"), at("08:28"), True, ""),
        (at("08:35"), None, False, ""),
    ]


@pytest.mark.parametrize("arrives", ["0:20", "24:20"])
def test_a_train_runs_on_past_midnight(load, arrives):
    load(table("23:50", arrives))
    assert trains()[0].ends == at("00:20", TUESDAY)


@pytest.mark.parametrize(
    ("written", "days"),
    [
        ("H–P", [2, 3, 4, 5, 6]),
        ("Szo, V", [7, 8]),
        ("P-H", [2, 6, 7, 8]),
        ("135", [2, 4, 6]),
        (";2026. 03. 04.;2026-03-05", [4, 5]),
        (";;;2026. 03. 04., 2026. 03. 06.", [4, 6]),
        ("H-Sze;;;2026.03.08;2026.03.03", [2, 4, 8]),
    ],
)
def test_days_are_read_as_written(load, written, days):
    load(table(days=written))
    assert [day for day in range(2, 9) if trains(date(2026, 3, day))] == days


def test_a_number_may_run_otherwise_on_other_days(load):
    load(table(days="H") + "45210;Szajol;;9:00;K-V\n45210;Mezőtúr;9:30;;K-V\n")
    assert (starts(), starts(TUESDAY)) == ([("45210", "08:00")], [("45210", "09:00")])


@pytest.mark.parametrize(
    ("day", "leaves", "arrives", "moment"),
    [
        (date(2026, 3, 29), "1:45", "2:15", "2026-03-29T00:45:00Z"),
        (date(2026, 3, 29), "2:45", "3:15", "2026-03-29T01:45:00Z"),
        (date(2026, 3, 29), "8:00", "8:30", "2026-03-29T06:00:00Z"),
        (date(2026, 10, 25), "2:45", "3:15", "2026-10-25T00:45:00Z"),
        (date(2026, 10, 25), "8:00", "8:30", "2026-10-25T07:00:00Z"),
    ],
)
def test_when_the_clock_changes_a_train_keeps_its_running_time(load, day, leaves, arrives, moment):
    load(table(leaves, arrives))
    train = nearest_train(LINE, "45210", at("05:00", day))
    assert (clock.stamp(train.starts), train.ends - train.starts) == (moment, timedelta(minutes=30))


@pytest.mark.parametrize(
    "arrives", [(8.3, "0.00"), (830, "0000"), (46083 + 8.5 / 24, "h:mm"), ("2026.03.02 8:30",)]
)
def test_a_time_is_what_its_cell_shows(load, arrives):
    rows = [[45210, "Szajol", "", formatted(8, "0.00")], ["-„-", "Mezőtúr", formatted(*arrives)]]
    load(workbook([HEADER.strip().split(";"), *rows]))
    (train,) = trains()
    assert (train.starts, train.ends) == (at("08:00"), at("08:30"))


@pytest.mark.parametrize("style", ["hh:mm", "[h]:mm"])
def test_a_workbooks_own_numbers_times_and_dates_are_read(load, style):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet, clock_face = book.add_worksheet(), book.add_format({"num_format": style})
        sheet.write_row(0, 0, HEADER.strip().split(";"))
        sheet.write_row(1, 0, [45210, "Szajol"])
        sheet.write_datetime(1, 3, time(23, 50), clock_face)
        sheet.write_datetime(1, 5, MONDAY, book.add_format({"num_format": "yyyy.mm.dd"}))
        sheet.write_row(2, 0, [45210, "Mezőtúr"])
        sheet.write_number(2, 2, 24.5 / 24, clock_face)
    load(content.getvalue())
    (train,) = trains()
    assert (train.number, train.starts, train.ends) == ("45210", at("23:50"), at("00:30", TUESDAY))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (table(arrives="7:30"), "3. sor, Érkezés: Ez az időpont korábbi"),
        (table(arrives="8.3"), "3. sor, Érkezés: „8.3” nem időpont"),
        (table(arrives=""), "3. sor, Indulás: Érkezést"),
        (table(days="munkanap"), "2. sor, Napok: „munkanap”"),
        (table(days=";2026.05.01;2026.04.01"), "2. sor, Érvényes eddig"),
        (table(days=";01/05/2026"), "2. sor, Érvényes ettől"),
        (table().replace("45210", "teher"), "2. sor, Vonatszám"),
        (table(days="H-P") + "45210;Szajol;;9:00;P-V\n", "4. sor, Vonatszám: .* közös napjuk"),
        (table(days=";2062.05.01"), "2. sor, Érvényes ettől: Az évszám"),
        (table().replace("Szajol", "x" * 201), "2. sor, Szolgálati hely: Egy cella túl hosszú"),
        ("Vonatszám;Hely\n1;Szajol\n2;Szajol\n", "^1. sor: A fejlécből hiányzik: Érkezés, Indulás"),
        ("", "A fájl üres"),
    ],
)
def test_a_bad_table_is_refused_whole_with_row_and_cause(load, content, cause):
    with pytest.raises(BadTable, match=cause):
        load(content)
    assert not Timetable.objects.exists()


def test_the_demos_timetable_has_a_hundred_trains_at_szajol_and_no_stray_stop(shift):
    assert propose(DEMO, name="demo").unmatched == []
    import_file(DEMO)
    day = clock.span_of_days(TUESDAY, TUESDAY)
    assert len(planned_trains(LINE, *day, place="szajol")) == 100
    assert times(trains(TUESDAY, "line-84")[0])["verpelet"] == "09:52"
