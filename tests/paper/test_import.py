from datetime import date, time

import pytest

from tests.support.shifts import correct, dispatcher, findings, inspector, post, void, write
from tests.support.shifts import person as account
from tests.tables.files import confirm, csv_of, preview, workbook
from vulog import clock
from vulog.ledger.models import Record
from vulog.logbook.state.line_state import LineState
from vulog.network.models import Post
from vulog.paper.importing import import_period
from vulog.paper.table import COLUMNS
from vulog.paper.transcribing import transcribed_at
from vulog.refusals import NotAllowed
from vulog.rulebook.catalog import catalog_of
from vulog.tables import limits
from vulog.tables.problems import BadTable

URL = "/posts/also/paper/import/"
HEADER = "Nap;Idő;Bejegyzés;Írta;Lap;Vonatszám;Szöveg;Hová;place;Meddig;Tétel"
NOTE = "2026. 03. 02.;01:10;Feljegyzés;Éjszakás;3;;Áramszünet."
DEPARTURE = "2026. 03. 02.;02:00;Indítási engedély;Éjszakás;3;7210;;Középső"
ARRIVAL = "2026. 03. 02.;02:20;Visszajelentés;Éjszakás;3;7210"
WORK = "2026. 03. 02.;01:30;Munkaengedély;Éjszakás;3;;;;Középső;03:00"


def load(*rows, at="also", content=None, **options):
    content = content or csv_of(HEADER, *rows)
    return import_period(typist=dispatcher(at), post=post(at), content=content, **options)


def lines():
    return list(transcribed_at(post("also")).order_by("pk"))


def test_a_line_says_who_wrote_it_and_who_typed_it(desk):
    load(NOTE)
    (line,) = lines()
    assert line.content["transcription"] == {"written_by": "Éjszakás", "sheet": "3"}
    assert (line.author, line.text) == (dispatcher("also"), "Áramszünet.")
    assert clock.stamp(line.occurred_at) == "2026-03-02T00:10:00Z"


def test_rows_go_in_by_event_time_and_move_the_live_state(desk):
    assert list(load(ARRIVAL, DEPARTURE).rows) == [3, 2]
    train = LineState("test-line").train("7210")
    assert (train.status, train.place) == ("standing", "kozepso")


def test_a_permission_on_paper_is_a_fact_that_raises_its_breach(desk):
    period = load(WORK, DEPARTURE)
    assert period.rows[3].breaches[0]["section"] == "3.1"
    assert findings() == [("rule-breach", "also", "departure-permit", True)]


def test_a_preview_leaves_nothing_behind(desk):
    before = Record.objects.count()
    assert load(WORK, DEPARTURE, preview=True).added == 2
    assert (Record.objects.count(), findings(), LineState("test-line").items()) == (before, [], [])


def test_one_bad_row_stops_all_and_every_cause_is_named(desk):
    with pytest.raises(BadTable) as raised:
        load(
            NOTE,
            NOTE.replace("2026. 03. 02.", "02/03/2026"),
            NOTE.replace("01:10", "09:00"),
            NOTE.replace("Feljegyzés", "Ebéd"),
            NOTE.replace("Éjszakás", ""),
            NOTE + ";Felső",
            DEPARTURE.replace("7210", "gyors"),
        )
    assert [(p.row, p.column) for p in raised.value.problems] == [
        (3, "Nap"),
        (4, "Idő"),
        (5, "Bejegyzés"),
        (6, "Írta"),
        (7, "Hová"),
        (8, "Vonatszám"),
    ]
    assert lines() == []


def test_a_spreadsheets_habits_change_nothing_and_a_foreign_column_is_named(desk):
    row = "1;2026-03-02 00:00:00;01:10:00;FELJEGYZÉS;Éjszakás;3.0;Nincs\xa0áram."
    content = csv_of("Ssz.;Nap;Idő;Bejegyzés;Írta;Lap;Szöveg", row)
    assert "kimaradnak: Ssz." in preview(desk, URL, content).text
    record = load(content=content).rows[2].record
    assert (record.text, record.content["transcription"]["sheet"]) == ("Nincs áram.", "3")


def test_a_column_that_only_duties_outside_the_file_have_is_left_out_and_named(desk):
    period = load(content=csv_of("Nap;Idő;Bejegyzés;Írta;Lap;train;Szöveg;Remarks", NOTE + ";kész"))
    assert (period.ignored_columns, period.rows[2].record.text) == (["Remarks"], "Áramszünet.")


@pytest.mark.parametrize(("typed", "sheet"), [("3,00", "3"), ("3.000", "3.000"), ("30", "30")])
def test_a_sheet_number_loses_its_decimals_but_never_its_thousands(desk, typed, sheet):
    record = load(NOTE.replace(";3;", f";{typed};")).rows[2].record
    assert record.content["transcription"]["sheet"] == sheet


def test_the_repeated_autumn_hour_is_never_guessed(desk):
    row = NOTE.replace("2026. 03. 02.;01:10", "2025. 10. 26.;02:30")
    with pytest.raises(BadTable, match="nyári vagy téli"):
        load(row)
    load(row.replace("02:30", "02:30 téli"))
    assert clock.stamp(lines()[0].occurred_at) == "2025-10-26T01:30:00Z"


def test_a_repeat_adds_nothing_even_by_another_typist_from_another_format(desk):
    load(NOTE, DEPARTURE, ARRIVAL)
    write("also", "shift-end")
    write("also", "shift-begin", author=account("masik", "also"))
    day = date(2026, 3, 2)
    again = workbook(
        [
            ["date", "time", "duty", "written_by", "train", "to"],
            [day, time(2, 20), "arrival-report", "éjszakás", 7210],
            [day, time(2, 0), "departure-permit", "Éjszakás", 7210, "kozepso"],
        ]
    )
    assert (load(NOTE, DEPARTURE, ARRIVAL).added, load(content=again).added) == (0, 0)
    assert len(lines()) == 3


def test_identical_rows_stay_as_many_as_the_paper_has(desk):
    assert [load(*[NOTE] * count).added for count in (2, 2, 3, 1)] == [2, 0, 1, 0]


def test_a_row_that_says_less_or_something_else_is_no_repeat(desk):
    with_train = NOTE.replace(";3;;", ";3;7210;")
    load(with_train)
    others = [NOTE, with_train.replace(";3;", ";4;"), with_train.replace("Éjszakás", "Nappalos")]
    assert [load(row).added for row in others] == [1, 1, 1]


def test_a_repeat_does_not_bring_back_what_was_voided_or_corrected(desk):
    other = NOTE.replace("01:10", "01:15")
    first, second = (written.record for written in load(NOTE, other).rows.values())
    void(first)
    correct(second, text="Hálózati hiba.")
    assert load(NOTE, other).added == 0
    assert load(other.replace("Áramszünet.", "Hálózati hiba.")).added == 0


def test_a_row_names_the_row_whose_item_it_closes(desk):
    end = "2026. 03. 02.;02:30;Munka vége;Éjszakás;3;;;;Középső;;"
    longer = WORK.replace("03:00", "04:00")
    with pytest.raises(BadTable, match=r"4\. sor, Tétel: Több nyitott tétel"):
        load(WORK, longer, end)
    period = load(WORK, longer, end + "3")
    assert [item.ref for item in LineState("test-line").items()] == [period.rows[2].record.ref]


def test_both_posts_paper_pairs_up_without_a_finding(desk, shift):
    shift.begin("felso")
    content = csv_of(
        "Nap;Idő;Bejegyzés;Írta;train;departure", "2026.03.02;1:00;Indulási idő;É;7210;1:15"
    )
    load(content=content)
    shift.at("08:00")
    assert load(content=content, at="felso").rows[2].record.content["role"] == "counter"
    shift.at("+2000")
    assert findings(duty="expected-departure") == []


def test_only_who_is_on_duty_imports(desk):
    for typist in (account("masik", "also"), inspector("also")):
        with pytest.raises(NotAllowed):
            import_period(typist=typist, post=post("also"), content=csv_of(HEADER, NOTE))


@pytest.mark.parametrize("extension", ["csv", "xlsx"])
def test_the_sample_is_previewed_and_then_imported_once(desk, extension):
    sample = desk.get(f"/posts/also/paper/sample.{extension}").getvalue()
    previewed = preview(desk, URL, sample)
    assert "5 perc késést jelzett; oka" in previewed.text
    assert lines() == []
    for _click in range(2):
        assert confirm(desk, URL, previewed).status_code == 302
    assert [line.train for line in lines()] == ["", "7210", "55902-1", ""]
    assert dispatcher("also").shifts.get().closed_at is None


def test_a_file_of_the_stated_size_survives_its_preview(desk):
    content = csv_of(HEADER, NOTE).ljust(limits.MAX_BYTES, b"\n")
    assert confirm(desk, URL, preview(desk, URL, content)).status_code == 302
    assert "legfeljebb 500 kB" in preview(desk, URL, content + b"\n").text


def test_every_field_of_every_duty_can_head_a_column(db):
    for one in Post.objects.exclude(kind=Post.FLAGMAN):
        for duty in catalog_of(one.line).duties_at(one).values():
            taken = [name for name in duty.fields if any(c.is_headed(name) for c in COLUMNS)]
            labels = [str(field) for field in duty.fields.values()]
            taken += [label for label in labels if any(c.is_headed(label) for c in COLUMNS)]
            assert (duty.slug, taken) == (duty.slug, [])
