import io
import zipfile
from datetime import date, datetime, time

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.tables.files import csv_of, workbook
from vulog.tables import limits
from vulog.tables.dates import read_day
from vulog.tables.problems import BadTable
from vulog.tables.reading import Column, read_table

COLUMNS = [Column("name", "Név", required=True), Column("note", "Szöveg", required=True)]
CLEAN = 'Név;Szöveg\r\nŐrző;"fűtés; váltó, tő"\r\nHídőr;\r\n'
ROWS = [{"name": "Őrző", "note": "fűtés; váltó, tő"}, {"name": "Hídőr", "note": ""}]
GRID = [["Név", "Szöveg"], *(list(row.values()) for row in ROWS)]


def read(content, **options):
    return read_table(content, COLUMNS, **{"max_rows": 10} | options)


def refusal(content, **options):
    with pytest.raises(BadTable) as raised:
        read(content, **options)
    return str(raised.value)


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1250", "iso8859_2"],
)
def test_every_usual_encoding_gives_the_same_rows(encoding):
    assert [row.cells for row in read(CLEAN.encode(encoding))] == ROWS


@pytest.mark.parametrize(
    "text",
    [
        'Név,Szöveg\nŐrző,"fűtés; váltó, tő"\nHídőr\n',
        "Név\tSzöveg\rŐrző\tfűtés; váltó, tő\rHídőr\t\r",
        "sep=;\r\n" + CLEAN,
        "Névsor, 2026. március\r\n\r\n;;\r\n" + CLEAN + ";\r\n\r\n",
        CLEAN.replace("Név;Szöveg", " NEV ;szöveg:;;"),
        CLEAN.replace("Név;Szöveg", "name;note"),
        CLEAN.replace("Hídőr", "Név;Szöveg\r\n\xa0Hi\u0301dőr\u200b "),
        ';Szöveg;Név\n;"fűtés; váltó, tő";Őrző\n;;Hídőr',
    ],
)
def test_dialects_titles_and_spellings_give_the_same_rows(text):
    assert [row.cells for row in read(text.encode())] == ROWS


def test_rows_are_numbered_as_a_spreadsheet_shows_them():
    rows = read(csv_of("Cím", "", "Név;Szöveg", 'a;"két\nsor"', "", "b;c"))
    assert [(row.number, row.cells["note"]) for row in rows] == [(4, "két\nsor"), (6, "c")]
    assert [row.number for row in read(workbook([[], ["Cím"], *GRID]))] == [4, 5]


def test_the_sheet_with_the_header_is_read():
    assert [row.cells for row in read(workbook([["Tudnivalók"]], GRID))] == ROWS


@pytest.mark.parametrize(
    ("cell", "text"),
    [
        (7210, "7210"),
        (14.25, "14.25"),
        (True, "igen"),
        (date(2026, 3, 2), "2026-03-02"),
        (time(14, 25), "14:25"),
        (time(14, 24, 59, 999000), "14:25"),
        (datetime.fromisoformat("2026-03-02 14:25"), "2026-03-02 14:25"),
    ],
)
def test_typed_cells_read_as_a_person_would_write_them(cell, text):
    assert read(workbook([GRID[0], ["a", cell]]))[0].cells["note"] == text


@pytest.mark.parametrize(
    "cell",
    [
        *["2026.03.02", "2026. 03. 02.", "2026. márc. 2.", "2026/3/2", "2026-03-02 00:00:00"],
        *["2026. III. 2.", "2026.III.02", "2026. március 2., hétfő", "2026-03-02T00:00"],
        *["2026. március 2-án", "2026. 03. 02-ig"],
    ],
)
def test_hungarian_dates(cell):
    assert read_day(cell) == date(2026, 3, 2)


def test_every_roman_month_is_its_own():
    months = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII"]
    assert [read_day(f"2026. {month}. 1-jén").month for month in months] == list(range(1, 13))


def test_a_date_that_could_be_either_of_two_is_refused():
    with pytest.raises(ValueError, match="évvel kezdve"):
        read_day("02/03/2026")


@pytest.mark.parametrize("code_page", ["cp1250", "iso8859_2", "cp852"])
def test_a_doubtful_code_page_is_asked_for(code_page):
    content = "Név;Szöveg\na;Šahy".encode(code_page)
    assert "Válassza ki a kódolást" in refusal(content)
    assert read(content, code_page=code_page)[0].cells["note"] == "Šahy"


def bomb():
    content = io.BytesIO(workbook(GRID))
    with zipfile.ZipFile(content, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/filler.xml", b" " * limits.MAX_UNPACKED_BYTES)
    return content.getvalue()


REFUSED = {
    "A fájl üres.": b"\r\n",
    "1. sor: A fejléc alatt nincs": csv_of("Név;Szöveg"),
    "1. sor: A fejlécből hiányzik: Szöveg.": csv_of("Név;Más", "a;b"),
    "1. sor, Név: Ez az oszlop kétszer": csv_of("Név;Szöveg;name", "a;b;c"),
    "2. sor: „c” fejléc nélküli": csv_of("Név;Szöveg", "a;b;c"),
    "3. sor: Egy idézőjel nincs lezárva": csv_of("Név;Szöveg", "a;b", 'c;"d', "e;f"),
    "legfeljebb 10 sor tölthető be, ez 11": csv_of("Név;Szöveg", *["a;b"] * 11),
    "legfeljebb 500 kB": b"a" * (limits.MAX_BYTES + 1),
    "4. sor: A fájl kódolása sérült vagy vegyes": CLEAN.encode() + "ő;ű".encode("cp1250"),
    "nem CSV- és nem XLSX": b"%PDF-1.7\n\0\xff",
    "régi vagy jelszavas": b"\xd0\xcf\x11\xe0\xa1\xb1",
    "munkafüzet sérült": workbook(GRID)[:-40],
    "Több munkalapon is": workbook(GRID, GRID),
    "munkafüzet túl nagy": bomb(),
    "XFD1048576: Ez a cella messze": workbook(GRID, then=lambda s: s.write("XFD1048576", 1)),
    "3. sor, B3: A cellában hibás képlet": workbook(
        GRID, then=lambda sheet: sheet.write_formula("B3", "=1/0", None, "#DIV/0!")
    ),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_bad_file_is_refused_with_its_row_and_cause(cause):
    assert cause in refusal(REFUSED[cause])


@settings(max_examples=150)
@given(st.sampled_from([CLEAN.encode(), workbook(GRID)]), st.floats(0, 1), st.binary(max_size=8))
def test_a_damaged_file_is_read_or_refused_but_never_crashes(content, where, damage):
    at = int(len(content) * where)
    try:
        assert read(content[:at] + damage + content[at + len(damage) :])
    except BadTable as bad:
        assert bad.problems
