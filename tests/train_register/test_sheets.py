"""A day or a shift as a page, on paper, in the API and as a spreadsheet."""

import csv
import io
import re
import zipfile

import pytest
from pypdf import PdfReader

from tests.api.calling import Caller, refusal
from tests.desk.client import Desk, words
from tests.support.shifts import dispatcher, void, write
from tests.train_register.railway import plan, trip


def pages_of(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(pdf)).pages]


@pytest.fixture
def morning(shift):
    """7210 has run four minutes late, 7211 is yet to come, and 7212 is cancelled."""
    shift.begin("szajol")
    plan(trip("7210", 15), trip("7211", 60), trip("7212", 90))
    write("szajol", "line-request", train="7210", departure="06:15")
    write("szajol", "line-grant", train="7210")
    write("szajol", "expected-departure", train="7210", departure="06:15")
    shift.at("06:27")
    write("szajol", "train-time", train="7210", track="III")
    write("szajol", "train-cancelled", train="7212")
    write("szajol", "order-delivered", train="7210", order_number="=1+1")
    return Caller(dispatcher("szajol"))


def test_the_api_lists_the_days_runs_with_planned_and_logged_times_apart(shift, morning):
    shift.at("08:00")
    ran, planned, cancelled = morning.get("posts/szajol/runs", day="2026-03-02").json()["results"]
    assert (ran["train"], ran["state"], ran["run"]) == ("7210", "ended", "szajol.traffic/2")
    assert (ran["planned_departure"], ran["departure"], ran["delay"]) == (
        "2026-03-02T05:23:00Z",
        "2026-03-02T05:27:00Z",
        4,
    )
    assert {cell["column"]: cell["text"] for cell in ran["cells"]}["track"] == "III."
    assert (planned["state"], planned["run"], planned["departure"]) == ("planned", None, None)
    assert cancelled["state"] == "cancelled"
    tomorrow = morning.get("posts/szajol/runs", day="2026-03-03").json()["results"]
    assert [one["state"] for one in tomorrow] == ["planned"] * 3


def test_a_day_that_is_none_is_refused_with_its_cause(morning):
    response = morning.get("posts/szajol/runs", day="tegnap")
    assert refusal(response) == (422, "invalid")
    assert "évvel kezdve" in response.text


def test_the_spreadsheets_keep_typed_text_as_text(morning):
    def file(extension):
        return morning.client.get(f"/api/v1/posts/szajol/runs.{extension}").getvalue()

    rows = list(csv.DictReader(io.StringIO(file("csv").decode("utf-8-sig")), delimiter=";"))
    assert [row["Vonatszám"] for row in rows] == ["7210", "7211", "7212"]
    assert (rows[0]["Engedélyadás"], rows[0]["Rendelkezések"]) == ("2026-03-02 06:00", "'=1+1")
    assert rows[0]["Előrelátható indulás"] == "2026-03-02 06:15"
    workbook = zipfile.ZipFile(io.BytesIO(file("xlsx")))
    sheet = workbook.read("xl/worksheets/sheet1.xml").decode()
    assert "<t>=1+1</t>" in workbook.read("xl/sharedStrings.xml").decode()
    assert "<f>" not in sheet
    assert re.search(r'<c r="L2" s="\d+"><v>4</v>', sheet)


def test_messages_take_rows_between_the_trains_and_what_was_voided_stays_legible(morning):
    write("szajol", "note", text="<b>Köd</b> van.")
    void(write("szajol", "ready-report", train="7211"), reason="másik vonat")
    rows = Desk("szajol").page("trains/").xpath("//tbody/tr")
    assert [row.get("data-train") for row in rows] == [None, "7210", None, "7211", "7212"]
    assert "<b>Köd</b> van." in words(rows[2])
    assert "késznek jelentették" in words(rows[3].xpath(".//del")[0])
    assert "visszavonva: másik vonat" in words(rows[3])


def test_every_page_of_a_days_print_says_whose_it_is(shift):
    shift.begin("szajol")
    plan(*(trip(str(7000 + n), n * 10) for n in range(45)))
    pages = pages_of(Desk("szajol").get("trains.pdf").getvalue())
    assert len(pages) == 2
    for number, page in enumerate(pages, 1):
        for part in ("Szajol", "2026. március 2.", f"{number}. oldal / 2", "Páratlan"):
            assert part in page
    assert dispatcher("szajol").name in pages[-1]
    assert "Ellenőrizte" in pages[-1]


def test_a_night_shift_prints_across_midnight_without_what_came_after_it(shift):
    shift.at("22:00")
    began, night = write("szajol", "shift-begin"), Desk("szajol")
    shift.at("23:55")
    write("szajol", "line-grant", train="7210")
    shift.at("00:07")
    write("szajol", "train-time", train="7210")
    write("szajol", "line-grant", train="7212")
    write("szajol", "shift-end")
    shift.at("00:15")
    write("szajol", "shift-begin")
    write("szajol", "train-time", train="7212")

    (page,) = pages_of(night.get("trains.pdf", shift=began.number).getvalue())
    for part in ("2026. 03. 02. 22:00", "2026. 03. 03. 00:07", "23:55", "7212", "Átvevő"):
        assert part in page
    assert "00:15" not in page.replace("Nyomtatva: 2026. 03. 03. 00:15", "")
    for day in ("2026-03-02", "2026-03-03"):
        assert "7210" in night.page("trains/", day=day).xpath("//@data-train")
    assert night.get("trains/", shift="999").status_code == 404
