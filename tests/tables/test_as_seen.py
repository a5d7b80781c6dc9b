"""A spreadsheet means what its user sees, or gets a message that names the cell and the cause."""

import io
import zipfile

import pytest

from tests.tables.files import csv_of, formatted, workbook
from vulog.tables.problems import BadTable
from vulog.tables.reading import Column, read_table

COLUMNS = [
    Column("name", "Név", required=True),
    Column("note", "Szöveg", required=True),
    Column("time", "Idő", is_time=True),
]
HEADER = ["Név", "Szöveg", "Idő"]
GRID = [HEADER, ["a", "első"], ["b", "második"]]


def read(content, column="note"):
    return [row.cells[column] for row in read_table(content, COLUMNS, max_rows=10)]


def refusal(content):
    with pytest.raises(BadTable) as raised:
        read(content)
    return str(raised.value)


def showing(column, value, number_format):
    cells = [formatted(value, number_format) if one == column else "a" for one in HEADER]
    return workbook([HEADER, cells])


def merging(rows, *areas):
    def merge(sheet):
        for area, value in areas:
            sheet.merge_range(area, value)

    return workbook(rows, then=merge)


def edited(content, old, new, part="xl/worksheets/sheet1.xml"):
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(result, "w") as target:
        assert old in source.read(part)
        for name in source.namelist():
            text = source.read(name)
            target.writestr(name, text.replace(old, new) if name == part else text)
    return result.getvalue()


@pytest.mark.parametrize(
    ("value", "number_format", "time"),
    [
        (14.25, "General", "14.25"),
        (1425, "General", "1425"),
        (14.3, "0.00", "14.30"),
        (15, "0.00", "15.00"),
        (0.25, "#,##0.00", "0.25"),
        (5, "0000", "0005"),
        (5, '00":"00', "0:05"),
        (1, "h:mm", "24:00"),
        (1.5, "[h]:mm", "36:00"),
        (0.75, "[$-409]h:mm AM/PM;@", "18:00"),
        (46083.67361111111, "h:mm", "2026-03-02 16:10"),
        (46083, "yyyy.mm.dd h:mm", "2026-03-02 00:00"),
    ],
)
def test_a_time_is_what_its_cell_shows(value, number_format, time):
    assert read(showing("Idő", value, number_format), "time") == [time]


@pytest.mark.parametrize(
    ("value", "number_format", "cause"),
    [
        (14.3, "General", "„14,3” többféle időpont"),
        (14.3, "0.0", "többféle időpont"),
        (15, "General", "többféle időpont"),
        (0.25, "General", "többféle időpont"),
        (8.5 / 24, "0.00", "kerekítve"),
        (14.3, "h:mm", "nem időpont"),
        (1425, "h:mm", "nem időpont"),
        (0.01, "mm:ss", "nem időpont"),
        (2958465.9999999, "yyyy.mm.dd h:mm", "nem dátum"),
        (1e300, "[h]:mm", "nem dátum"),
        (-1, "yyyy.mm.dd", "nem dátum"),
        (14.25, ";;;", "elrejti"),
    ],
)
def test_a_number_that_could_be_two_times_or_none_is_never_guessed(value, number_format, cause):
    message = refusal(showing("Idő", value, number_format))
    assert message.startswith("2. sor, C2: ")
    assert cause in message


@pytest.mark.parametrize(
    ("value", "number_format", "text"),
    [
        (7210, "0.00", "7210"),
        (123, "00000", "00123"),
        (12.3, "0.000", "12.300"),
        (0.05, "0%", "5%"),
        (40, '0" km/h"', "40"),
        (46083.5, "[$-40E]yyyy\\. mmmm d\\.;@", "2026-03-02"),
    ],
)
def test_other_numbers_keep_their_meaning(value, number_format, text):
    assert read(showing("Szöveg", value, number_format)) == [text]


def test_a_workbook_that_counts_days_from_1904_gives_the_same_day():
    content = showing("Szöveg", 46083 - 1462, "yyyy.mm.dd")
    content = edited(content, b"<workbookPr ", b'<workbookPr date1904="1" ', "xl/workbook.xml")
    assert read(content) == ["2026-03-02"]


def test_a_merged_cell_holds_for_each_of_its_rows_whatever_it_covers():
    assert read(merging([HEADER, ["a"], ["b"]], ("B2:B3", "közös"))) == ["közös", "közös"]
    merged = b'</sheetData><mergeCells><mergeCell ref="B2:B3"/></mergeCells>'
    assert read(edited(workbook(GRID), b"</sheetData>", merged)) == ["első", "első"]


def test_a_merged_title_and_a_row_made_tall_by_merging_add_nothing():
    areas = ("A1:C1", "Napló"), ("A3:A4", "a"), ("B3:B4", "egyszer")
    assert read(merging([[], HEADER], *areas)) == ["egyszer"]


def test_a_cell_merged_across_columns_belongs_to_neither():
    assert "2. sor, B2: Ez az egyesített" in refusal(merging([HEADER, ["a"]], ("B2:C2", "x")))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda s: s.set_row(2, options={"hidden": True}), "3. sor, A3: Ez a sor rejtett"),
        (lambda s: s.set_column("B:B", options={"hidden": True}), "B2: Ez az oszlop rejtett"),
        (lambda s: s.write_formula("B3", "=B2"), "3. sor, B3: A képlet eredménye nincs"),
        (lambda s: s.write_formula("B3", "=B2", None, ""), "B3: A képlet eredménye nincs"),
    ],
)
def test_what_the_user_cannot_see_is_neither_taken_nor_dropped(change, message):
    assert message in refusal(workbook(GRID, then=change))


def test_a_struck_out_cell_is_asked_about():
    content = workbook([HEADER, ["a", formatted("téves", font_strikeout=True)]])
    assert "B2: A cellában áthúzott" in refusal(content)


def test_a_formula_is_its_stored_result():
    content = workbook(GRID, then=lambda sheet: sheet.write_formula("B3", "=B2", None, "első"))
    assert read(content) == ["első", "első"]


def test_an_error_on_a_hidden_sheet_or_in_an_unknown_column_refuses_nothing():
    def hide_with_an_error(sheet):
        sheet.write_formula("A2", "=1/0", None, "#DIV/0!")
        sheet.hide()

    assert read(workbook(GRID, GRID, then=hide_with_an_error)) == ["első", "második"]
    assert read(csv_of("Név;Szöveg;Más", "a;b;#HIÁNYZIK")) == ["b"]
    assert "B2: A cellában hibás képlet" in refusal(csv_of("Név;Szöveg", "a;#ÉRTÉK!"))


@pytest.mark.parametrize("mark", ['""""', "-„-", '– " –', "”", "〃", "-||-", "u.a.", "Detto"])
def test_a_ditto_mark_is_the_cell_above(mark):
    assert read(csv_of("Név;Szöveg", "a;első", f"b;{mark}", f"c;{mark}")) == ["első"] * 3
    assert "B2: Az ismétlőjel fölött" in refusal(csv_of("Név;Szöveg", f"a;{mark}"))


def test_two_bare_ditto_marks_do_not_swallow_a_row():
    content = csv_of("Idő;Név;Szöveg", "1:00;a;x", '2:00;";y', '3:00;";z')
    assert "3. sor: Magában álló idézőjel" in refusal(content)


def test_an_overlong_cell_is_called_that():
    assert "2. sor: Egy cella túl hosszú" in refusal(csv_of("Név;Szöveg", "a;" + "x" * 140_000))


def test_a_small_file_cannot_ask_for_much_work():
    assert "60 munkalap" in refusal(workbook(*[GRID] * 60))
    merged = b"</sheetData><mergeCells>%s</mergeCells>" % (b'<mergeCell ref="D1:D9999"/>' * 200)
    assert "túl nagy" in refusal(edited(workbook(GRID), b"</sheetData>", merged))
    entities = b'<!DOCTYPE worksheet [<!ENTITY a "aaaa">]><worksheet '
    assert "sérült" in refusal(edited(workbook(GRID), b"<worksheet ", entities))
