from datetime import date

import pytest

from tests.support.shifts import person
from tests.tables.files import confirm, csv_of, preview, workbook
from vulog.network.models import Person
from vulog.office.exams import exams_of
from vulog.office.profiles import Profile
from vulog.office.staff_import import import_staff
from vulog.office.system_book import system_records
from vulog.tables.problems import BadTable

HEADER = "Felhasználónév;Név;Szerepkör;E-mail;Szolgálati helyek;Utasítás;Vizsga érvényes"
DAY = "nappalos;Nappalos;Forgalmi szolgálattevő;n@example.org;Alsó, felso;Próbavonal;2027. 03. 02."
SECOND_EXAM = "Nappalos;;;;Jelzőőr, AS 42 fénysorompó;hot-box;2027. április 1."


def load(admin, *rows, **options):
    return import_staff(by=admin, content=csv_of(HEADER, *rows), **options)


def test_a_persons_rows_make_one_account_without_a_password(admin):
    load(admin, DAY, SECOND_EXAM)
    added = Person.objects.get(username="nappalos")
    posts = ("also", "felso", "flagman-test-crossing")
    assert Profile.of(added) == Profile("Nappalos", "dispatcher", "n@example.org", posts)
    assert exams_of(added) == {"test-line": date(2027, 3, 2), "hot-box": date(2027, 4, 1)}
    assert not added.has_usable_password()


def test_a_repeat_changes_and_records_nothing(admin):
    assert [load(admin, DAY, SECOND_EXAM).changed for _time in range(2)] == [1, 0]
    assert [record.kind for record in system_records()] == ["exams-changed", "person-added"]


def test_exam_dates_alone_leave_the_rest_of_an_account_as_it_is(admin):
    someone = person("nappalos", "also")
    before = Profile.of(someone)
    content = csv_of("username,rulebook,valid_until,Törzsszám", "nappalos,test-line,2028-01-31,7")
    assert import_staff(by=admin, content=content).ignored_columns == ["Törzsszám"]
    assert Profile.of(Person.objects.get(pk=someone.pk)) == before
    assert exams_of(someone) == {"test-line": date(2028, 1, 31)}


def test_one_bad_row_stops_all_and_every_cause_is_named(admin):
    with pytest.raises(BadTable) as raised:
        load(
            admin,
            DAY,
            DAY.replace("2027", "2028"),
            "a;A;kalauz",
            "b;B;ellenőr;;Sehol",
            "c;C;ellenőr;;;hot-box;03/02/2027",
            "d;;ellenőr",
            "e;E;ellenőr;n@example.org",
            "gazda;;ellenőr",
            "két szó;K;ellenőr",
        )
    assert [(problem.row, problem.column) for problem in raised.value.problems] == [
        (3, "Vizsga érvényes"),
        (4, "Szerepkör"),
        (5, "Szolgálati helyek"),
        (6, "Vizsga érvényes"),
        (7, "Név"),
        (8, "E-mail-cím"),
        (9, "Szerepkör"),
        (10, "Felhasználónév"),
    ]
    assert (Person.objects.count(), system_records().count()) == (1, 0)


@pytest.mark.parametrize("extension", ["csv", "xlsx"])
def test_the_sample_is_previewed_and_then_imported(admin, client, extension):
    sample = client.get(f"/office/import/sample.{extension}").getvalue()
    previewed = preview(client, "/office/import/", sample)
    assert "Új fiók: Nappalos szolgálattevő" in previewed.text
    assert (Person.objects.count(), system_records().count()) == (1, 0)
    confirm(client, "/office/import/", previewed)
    assert set(exams_of(Person.objects.get(username="nappalos")).values()) == {date(2027, 3, 2)}


def test_a_hidden_row_makes_no_account(admin):
    rows = [HEADER.split(";"), ["egy", "Egy", "ellenőr"], ["rejtett", "Rejtett", "ellenőr"]]
    content = workbook(rows, then=lambda sheet: sheet.set_row(2, options={"hidden": True}))
    with pytest.raises(BadTable, match=r"^3\. sor, A3: Ez a sor rejtett[^\n]*$"):
        import_staff(by=admin, content=content)
    assert not Person.objects.filter(username__in=["egy", "rejtett"]).exists()


def test_a_missing_column_is_named_once(admin):
    content = csv_of("Felhasználónév;Szerepkör", "egy;rendszergazda", "ketto;rendszergazda")
    with pytest.raises(BadTable, match=r"^1\. sor: A fejlécből hiányzik: Név\.[^\n]*$"):
        import_staff(by=admin, content=content)


def test_an_exam_valid_for_decades_is_questioned(admin):
    with pytest.raises(BadTable, match=r"Vizsga érvényes: .*\(2072\) elírásnak"):
        load(admin, DAY.replace("2027", "2072"))
