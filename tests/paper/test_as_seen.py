"""The paper import takes a table as its typist sees it, or asks."""

import pytest

from tests.paper.test_import import load
from tests.tables.files import csv_of, formatted, workbook
from vulog import clock
from vulog.tables.problems import BadTable

pytestmark = pytest.mark.usefixtures("desk")
HEADER = ["Nap", "Idő", "Bejegyzés", "Írta", "Szöveg"]
DAY = "2026. 03. 01."


def notes(*times, day=DAY):
    return [HEADER, *([day, time, "Feljegyzés", "Minta", "Áll."] for time in times)]


def records(content):
    return [written.record for written in load(content=content).rows.values()]


def moments(content):
    return [f"{clock.local(record.occurred_at):%d %H:%M}" for record in records(content)]


def refusal(content):
    with pytest.raises(BadTable) as raised:
        load(content=content)
    return str(raised.value)


def test_times_go_in_as_their_cells_show_them():
    cells = [(14.3, "0.00"), (15, "0.00"), (5, "0000"), (1, "h:mm"), (46082.67361111111, "h:mm")]
    content = workbook(notes(*(formatted(*cell) for cell in cells)))
    assert moments(content) == ["01 00:05", "01 14:30", "01 15:00", "01 16:10", "02 00:00"]


def test_a_date_with_its_time_may_stand_in_both_columns_if_they_agree():
    both = formatted(46082.5, "yyyy.mm.dd h:mm")
    assert moments(workbook(notes(both, day=both))) == ["01 12:00"]
    message = refusal(workbook(notes(both, day="2026. 02. 28.")))
    assert message.startswith("2. sor, Idő: A cellában más nap áll (2026-03-01)")
    assert refusal(workbook(notes("13:00", day=both))).startswith("2. sor, Nap: ")


def test_a_duty_s_own_time_field_is_read_as_shown_too():
    def work(until):
        row = [DAY, "1:30", "Munkaengedély", "Minta", "Középső", until]
        return workbook([[*HEADER[:4], "place", "Meddig"], row])

    assert "Meddig: „0,25” többféle időpont" in refusal(work(0.25))
    assert "2026-03-01T02:00:00Z" in records(work(formatted(3, "0.00")))[0].values.values()


def test_a_merged_train_number_and_a_ditto_mark_reach_the_second_row():
    rows = notes("14:25", "14:30")
    rows[0], rows[2][3] = [*HEADER, "Vonatszám"], "-„-"
    second = records(workbook(rows, then=lambda sheet: sheet.merge_range("F2:F3", 7210)))[1]
    assert (second.train, second.entry.transcription.written_by) == ("7210", "Minta")


def test_a_midnight_under_one_date_is_asked_about():
    message = refusal(workbook(notes("23:50", "00:10", "00:20")))
    assert message.startswith("3. sor, Nap: Ugyanazon a napon 23:50 után 00:10 következik.")
    assert "18:00 után 05:30" in refusal(workbook(notes("18:00", "05:30")))
    assert "23:50 után 00:10" in refusal(workbook(notes("22:00", "21:00", "23:50", "00:10")))
    mended = notes("23:50") + notes("00:10", day="2026. 03. 02.")[1:]
    assert moments(workbook(mended)) == ["01 23:50", "02 00:10"]
    assert moments(workbook(notes("00:10", "23:55"))) == ["01 00:10", "01 23:55"]


@pytest.mark.parametrize("year", [2025, 2016])
def test_a_year_that_is_plainly_wrong_is_questioned(year):
    message = refusal(workbook(notes("14:25", day=f"{year}. 03. 01.")))
    assert message.startswith(f"2. sor, Nap: Az évszám ({year}) elírásnak látszik.")


def test_a_missing_column_is_one_problem_and_an_empty_cell_is_its_rows():
    row = f"{DAY};14:25;Feljegyzés;Minta"
    message = refusal(csv_of(";".join(HEADER[:4]), row, row))
    assert message == "1. sor: A fejlécből hiányzik: Szöveg. Először a(z) 2. sorhoz kellene."
    assert refusal(csv_of(";".join(HEADER), row)) == "2. sor, Szöveg: Töltse ki ezt a mezőt."


def test_a_row_is_a_repeat_whichever_dash_it_has_and_its_text_is_kept_as_written():
    def row(text):
        return workbook([HEADER, [DAY, "14:25", "Feljegyzés", "Minta", text]])

    pasted = "Alfa–Béta 👩\u200d🔧"
    assert records(row(pasted))[0].text == pasted
    assert load(content=row(pasted.replace("–", "-"))).added == 0


def test_a_hidden_column_is_asked_about_only_if_it_would_be_read():
    def hiding(column):
        rows = [[*row, "Segéd"] for row in notes("14:25")]
        return workbook(rows, then=lambda s: s.set_column(column, options={"hidden": True}))

    assert "Szöveg: Ez az oszlop rejtett" in refusal(hiding("E:E"))
    assert load(content=hiding("F:F")).ignored_columns == ["Segéd"]
