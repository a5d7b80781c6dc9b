import pytest

from tests.orders import giving
from tests.printing.reading import pages_of, text_of
from tests.support.shifts import dispatcher, new_key, person, post, write
from vulog.ledger.models import Record
from vulog.network.models import Role
from vulog.paper.sheets import issue_sheets, open_matters_printout
from vulog.paper.transcribing import transcribed_at
from vulog.refusals import Invalid, NotAllowed

HOME = "/posts/also/paper/"
LINE = {"day": "2026. 03. 01.", "time": "2358", "written_by": "Éjszakás", "sheet": "2"}


def issue(**given):
    usual = {"author": dispatcher("also"), "book": "traffic", "count": 2, "key": new_key()}
    return issue_sheets(post=post("also"), **usual | given)


def test_sheet_numbers_run_on_and_a_retry_takes_none(desk):
    for key, book in (("a", "traffic"), ("a", "traffic"), ("b", "fault")):
        desk.post(HOME, {"book": book, "count": 3, "key": key})
    assert [
        record.content for record in Record.objects.filter(kind="paper-sheets").order_by("pk")
    ] == [
        {"post": "also", "book": "traffic", "first": 1, "last": 3},
        {"post": "also", "book": "fault", "first": 4, "last": 6},
    ]


def test_sheets_are_refused_to_strangers_and_in_odd_amounts(desk):
    with pytest.raises(NotAllowed):
        issue(author=person("felso", "felso"))
    for wrong in ({"count": 0}, {"count": 31}, {"book": "order"}):
        with pytest.raises(Invalid):
            issue(**wrong)


@pytest.mark.parametrize("book", ["traffic", "fault"])
def test_each_sheet_is_one_page_with_its_number(desk, book):
    issue()
    run = issue(book=book)
    pages = pages_of(desk.get(f"{HOME}sheets/3.pdf").getvalue())
    assert len(pages) == 2
    for number, page in zip((3, 4), pages, strict=True):
        assert f"{number}. sz. lap" in page
        assert run.record.hash[:16] in page


def test_the_open_items_print_as_they_stand(desk):
    write("also", "departure-permit")
    write("also", "key-issue", holder="<b>tolatásvezető</b>")
    text = text_of(desk.get(f"{HOME}open.pdf").getvalue())
    assert "7210 sz. vonat: úton van Alsóról Középsőre" in text
    assert "1. kulcs: <b>tolatásvezető</b>" in text


def test_the_open_items_name_the_live_orders_and_each_debt_once(shift):
    shift.begin("kal-kapolna")
    giving.deliver(giving.issue("kal-kapolna", "verpelet"))
    write("kal-kapolna", "fault", asset="as-503")
    giving.issue("kal-kapolna", "light-vehicle")
    text = text_of(open_matters_printout(post("kal-kapolna")).as_pdf())
    assert text.count("Kulcs, eszköz visszavétele") == 1
    assert "Kál-Kápolna, 1/2026: 35213 / 35214 sz. vonat, kézbesítve, elavult" in text
    assert "Kál-Kápolna, 2/2026: 09813 sz. vonat, kézbesítendő" in text
    assert text.count("elavult") == 1


def test_a_line_is_typed_by_hand_once_and_the_margin_is_kept_for_the_next(desk):
    sent = LINE | {"f-train": "7210", "f-departure": "0010", "key": "k"}
    for _click in range(2):
        page = desk.post(f"{HOME}transcribe/?duty=expected-departure", sent, follow=True)
    record = transcribed_at(post("also")).get()
    assert record.values["departure"] == "2026-03-01T23:10:00Z"
    assert record.content["transcription"] == {"written_by": "Éjszakás", "sheet": "2"}
    assert page.context["margin"] == {name: LINE[name] for name in ("day", "written_by", "sheet")}


def test_an_error_stands_beside_its_field_and_keeps_what_was_typed(desk):
    sent = LINE | {"f-train": "gyors", "f-text": "Hosszú szöveg", "key": "k"}
    page = desk.post(f"{HOME}transcribe/?duty=note", sent)
    assert list(page.context["form"].own.errors) == ["train"]
    assert "Hosszú szöveg" in page.text
    page = desk.post(f"{HOME}transcribe/?duty=note", sent | {"day": "tegnap"})
    assert list(page.context["form"].errors) == ["day"]


def test_a_line_for_two_books_is_listed_once(desk):
    sent = LINE | {"f-crossing": "test-crossing", "f-train": "7210", "key": "k"}
    page = desk.post(f"{HOME}transcribe/?duty=crossing-closed", sent, follow=True)
    assert [record.book_id for record in page.context["recent"]] == ["also.traffic"]


@pytest.mark.parametrize(
    "page", ["", "sheets/1.pdf", "open.pdf", "transcribe/", "import/", "sample.csv"]
)
def test_the_pages_do_not_exist_for_those_who_may_not_read_the_post(desk, page):
    issue()
    for stranger in (person("felso", "felso"), person("gazda", "also", role=Role.ADMINISTRATOR)):
        desk.force_login(stranger)
        assert desk.get(HOME + page).status_code == 404
