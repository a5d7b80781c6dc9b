import io
import json
import re
from datetime import date, datetime
from zipfile import ZipFile

import pytest
from python_calamine import CalamineWorkbook

from tests.audit.bundles import RECORDS, TABLE, attach, bodies, bundle, members, new_path, table
from tests.printing.reading import poppler, text_of
from tests.support.shifts import correct, inspector, new_key, void, write
from vulog import clock
from vulog.audit.bundle import printing, selection, spreadsheets
from vulog.audit.bundle.plan import Parts, Plan
from vulog.audit.bundle.whole import write_whole_bundle
from vulog.audit.bundle.writing import write_bundle
from vulog.audit.scope import Scope
from vulog.audit.verify_audit import verify
from vulog.ledger.models import Record
from vulog.watch.findings import close_finding
from vulog.watch.models import Finding

DAY = {"first": date(2026, 3, 3), "last": date(2026, 3, 3)}
AWKWARD = [
    "=1+1",
    "+36 30 000 0000",
    "-5 fok",
    "@SUM(A1)",
    "'idéz",
    'Azt mondta: "állj"; megállt.\nMásodik sor',
    "<r><t>x</t></r>",
    "<r>& 🚂</r>",
]


def sheets(path):
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(members(path)["records.xlsx"]))
    return [workbook.get_sheet_by_name(name).to_python() for name in workbook.sheet_names]


def texts(path, name=RECORDS):
    return [body["text"] for body in bodies(path, name)]


def test_records_are_the_hashed_text_untouched_across_batches(morning, monkeypatch):
    monkeypatch.setattr(selection, "BATCH", 3)
    stored = Record.objects.filter(book="also.traffic").order_by("number")
    expected = "".join(f'{{"hash":"{r.hash}","record":{r.canonical}}}\n' for r in stored)
    assert members(bundle())[RECORDS].decode() == expected
    assert members(bundle(person="also"))[RECORDS].decode() == expected


def test_the_csv_suits_hungarian_excel_and_shows_amendments(morning):
    path = bundle()
    assert members(path)[TABLE].startswith('\ufeff"Hivatkozás";"Esemény ideje";'.encode())
    assert members(path)[TABLE].endswith(b'"\r\n')
    rows = table(path)
    assert [row["Állapot"] for row in rows[2:6]] == [
        "javítva: 4. sor",
        "",
        "visszavonva: 6. sor",
        "",
    ]
    assert rows[3]["Megjegyzés"] == "3. sor javítása. Oka: elírás"
    shown = [
        rows[1][name] for name in ("Esemény ideje", "Rögzítés ideje", "Vonat", "Bejegyzés fajtája")
    ]
    assert shown == ["2026.03.02 06:00", "2026.03.02 06:00:00", "7210 sz.", "Indulási idő"]


def test_the_repeated_autumn_hour_is_told_apart(shift):
    shift.at("2026-10-25T00:30:00Z")
    shift.begin("also")
    shift.at("2026-10-25T01:30:00Z")
    write("also", "note")
    times = [row["Esemény ideje"] for row in table(bundle())]
    assert times == ["2026.10.25 02:30 nyári", "2026.10.25 02:30 téli"]


def test_typed_text_stays_text_in_its_own_cell(shift):
    shift.begin("also")
    written = [write("also", "note", text=text).text for text in AWKWARD]
    path = bundle(xlsx=True)
    assert verify(path).established
    cells = [row["Szöveg"] for row in table(path)[1:]]
    assert cells == [f"'{text}" for text in written[:5]] + written[5:]
    assert [row[5].strip() for row in sheets(path)[0][3:]] == written
    with ZipFile(io.BytesIO(members(path)["records.xlsx"])) as workbook:
        assert b"<f>" not in workbook.read("xl/worksheets/sheet1.xml")


def test_a_full_sheet_goes_on_in_the_next_and_a_full_cell_in_another(morning, monkeypatch):
    monkeypatch.setattr(spreadsheets, "SHEET_ROWS", 5)
    monkeypatch.setattr(spreadsheets, "CELL_LENGTH", 70)
    long = write("also", "note", text="a" * 70 + "b" * 70 + "c")
    found = sheets(bundle(xlsx=True, posts=("also",), books=("traffic",)))
    assert [[row[0][-1] for row in sheet[2:]] for sheet in found] == [[*"123"], [*"456"], [*"78"]]
    assert {sheet[1][0] for sheet in found} == {"Hivatkozás"}
    assert found[-1][-1][5] + "".join(found[-1][-1][10:]) == long.text


def test_books_print_as_pdf_a_in_pieces(morning, monkeypatch):
    monkeypatch.setattr(printing, "PIECE_ROWS", 4)
    files = members(bundle(pdf=True, posts=("also",), books=("traffic",)))
    first, second = (files[name] for name in files if name.startswith("pdf/"))
    assert "pdfaid" in poppler("pdfinfo", first, "-meta")
    assert "Alsó: Fejrovatos előjegyzési napló · 1. rész, 1–4. sor" in text_of(first)
    assert "A fénysorompót kézzel lezártam." in text_of(first)
    assert "javítva: 4. sor" in text_of(first)
    assert "2. rész, 5–7. sor" in text_of(second)


def test_only_amended_lines_are_struck_through_in_print(morning, monkeypatch):
    pages = []
    monkeypatch.setattr(
        "vulog.printing.press.print_html", lambda html, *_: pages.append(html) or b""
    )
    bundle(pdf=True, posts=("also",), books=("traffic",))
    struck = re.findall(r'class="typed struck">([^<]*)', pages[0])
    assert struck == ["A fénysorompót kézzel lezártam.", "Tévedés."]


def test_files_come_byte_for_byte_under_harmless_names(morning):
    content = bytes(range(256)) * 9
    attach(content, "../../Írásbeli <b>.PDF")
    files = members(bundle())
    (name,) = (name for name in files if name.startswith("files/"))
    assert re.fullmatch(r"files/[0-9a-f]{16}-irasbeli-b-\.pdf", name)
    assert files[name] == content
    assert b"<b>" not in files["index.html"]


def test_it_holds_the_rulebook_versions_used_and_the_findings(morning):
    path = bundle()
    used = {body["content"]["rulebook"] for body in bodies(path)}
    assert {name for name in members(path) if name.startswith("rulebooks/")} == {
        f"rulebooks/{rulebook}.json" for rulebook in used
    }
    (finding,) = table(path, "findings.csv")
    assert (finding["Fajta"], finding["Érintett bejegyzés"], finding["Állapot"]) == (
        "Hiányzó ellenbejegyzés",
        "also.traffic/2",
        "lezárva: 2. sor",
    )


def test_the_index_links_only_to_what_the_bundle_holds(morning):
    attach(b"x")
    write_whole_bundle(path := new_path(".zip"))
    files = members(path)
    links = set(re.findall(r'(?:href|src)="([^"]*)"', files["index.html"].decode()))
    assert links == set(files) - {"index.html", "manifest.sig"}
    assert verify(path).established


def test_the_last_day_is_included_to_its_last_second(morning):
    for moment in ("02T23:59:59", "03T00:00:00", "03T23:59:59.999", "04T00:00:00"):
        with clock.simulated(datetime.fromisoformat(f"2026-03-{moment}+01:00")):
            write("also", "note", text=moment)
    path = bundle(**DAY)
    assert texts(path) == ["03T00:00:00", "03T23:59:59.999"]
    assert texts(path, "proof/also.traffic.jsonl") == ["02T23:59:59", "04T00:00:00"]
    assert len(table(path)) == 2
    assert "was left out" in str(verify(path).established)


def test_a_period_holds_what_was_backdated_corrected_voided_or_closed_later(morning):
    morning.at("2026-03-03 08:00")
    moved, voided = write("also", "note", text="áthelyezett"), write("also", "note", text="téves")
    write("also", "expected-departure")
    morning.at("2026-03-03 09:00")
    morning.at("2026-03-05 08:00")
    write("also", "note", text="ötödikei")
    write("also", "note", text="utólag", occurred_at="2026-03-03 12:00")
    correct(correct(moved, occurred_at="2026-03-04 10:00"), text="másodszor")
    void(voided)
    finding = Finding.objects.get(closed_at=None)
    close_finding(inspector=inspector("felso"), finding=finding, reason="tisztázva", key=new_key())
    path = bundle(**DAY)
    assert [body["number"] for body in bodies(path)] == [8, 9, 10, 12, 13, 14, 15]
    assert [b["number"] for b in bodies(path, "proof/also.traffic.jsonl")] == [7, 11]
    assert [row["Állapot"] for row in table(path, "findings.csv")] == ["lezárva: 4. sor"]
    assert verify(path).established


@pytest.mark.parametrize(
    "days",
    [DAY, {"last": date(2026, 3, 1)}, {"first": date(2026, 3, 1)}, {"last": date(2026, 3, 2)}],
)
def test_empty_and_open_ended_periods_verify(morning, days):
    assert "was left out" in str(verify(bundle(**days)).established)


def test_an_extract_says_so_everywhere_and_leaks_nothing(morning):
    path = bundle(q="sorompo", posts=("also",), pdf=True, xlsx=True)
    files = members(path)
    assert texts(path) == ["A fénysorompót kézzel lezártam.", "Felnyitottam."]
    manifest = json.loads(files["manifest.json"])
    assert (manifest["coverage"], manifest["filter"]) == ("extract", {"q": "sorompo"})
    assert {"id": "also.traffic", "records": 2} in manifest["books"]
    pdf = text_of(files["pdf/also.traffic-001.pdf"])
    for shown in (files["index.html"].decode(), pdf, sheets(path)[0][0][0]):
        assert "KIVONAT" in shown
    assert "It is an EXTRACT" in str(verify(path).unproven)
    rest = b"".join(content for name, content in files.items() if not name.startswith("rulebooks/"))
    for left_out in ("Utolsó sor", "Tévedés", "felso"):
        assert left_out not in rest.decode(errors="ignore") + pdf
    assert "checkpoints.json" not in files


def test_a_period_without_its_proof_is_an_extract(morning):
    path = bundle(proof=False, **DAY)
    assert not [name for name in members(path) if name.startswith("proof/")]
    assert "It is an EXTRACT" in str(verify(path).unproven)


def test_what_is_written_during_an_export_stays_out_of_it(morning):
    last = Record.objects.get(book="also.traffic", number=7)
    plan = Plan(Scope(posts=("also",)), Parts())
    void(last)
    write_bundle(path := new_path(".zip"), plan)
    assert [row["Állapot"] for row in table(path)][6:] == [""]
    assert verify(path).established


def test_an_interrupted_bundle_leaves_nothing_behind(morning, tmp_path):
    def interrupt(done, total):
        raise KeyboardInterrupt

    (folder := tmp_path / "out").mkdir()
    with pytest.raises(KeyboardInterrupt):
        write_bundle(folder / "a.zip", Plan(Scope.everything(), Parts(xlsx=True)), interrupt)
    assert not list(folder.iterdir())
