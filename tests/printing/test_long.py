"""A long print goes in pieces through the worker. A setting makes a few rows long."""

import re
from datetime import date

import pytest
from django.test import Client
from django.utils import translation

from faults.book import book_printout, print_book
from tests.faults.acting import report, sign_in
from tests.printing.reading import breaches_of_pdf_a, pages_of, poppler, text_of
from tests.support.shifts import dispatcher, person, post, void
from tests.train_register.railway import plan, trip
from vulog.printing import tasks
from vulog.printing.long import jobs
from vulog.printing.long.printout import Printout
from vulog.printing.models import PrintJob, prints_folder
from vulog.storage import files

HERE, DAY = "szajol", date(2026, 3, 2)
BOOK = f"/posts/{HERE}/faults/book.pdf?first={DAY}&last={DAY}"


@pytest.fixture
def desk(shift, settings):
    settings.PRINT_PIECE_ROWS = 1
    shift.begin(HERE)
    return sign_in(Client(), dispatcher(HERE))


def faults(count, text="zavar"):
    return [
        report(asset="", equipment=f"gép{n}", kind="other", description=f"{text} hiba{n}x")
        for n in range(count)
    ]


def ask(client, address=BOOK):
    offer = client.get(address)
    assert offer.status_code == 202
    return client.post(f"/posts/{HERE}/prints/", {"ticket": offer.context["ticket"]}).url


def work():
    for job in PrintJob.objects.all():
        tasks.make_print(str(job.pk))


def fetched(client, address=BOOK):
    page = ask(client, address)
    work()
    return client.get(f"{page}file/").getvalue()


def test_a_short_print_answers_at_once_and_a_long_one_queues_nothing_until_it_is_asked_for(desk):
    faults(1)
    assert "hiba0x" in text_of(desk.get(BOOK).getvalue())
    report()
    assert desk.get(BOOK).status_code == 202
    assert not PrintJob.objects.exists()


def test_the_pieces_join_into_the_pages_that_one_layout_gives(desk, settings):
    faults(11, "hosszú leírás " * 22)
    settings.PRINT_PIECE_ROWS = 100
    whole = pages_of(print_book(post(HERE), DAY, DAY))
    settings.PRINT_PIECE_ROWS, settings.DEMO = 7, True
    pdf = print_book(post(HERE), DAY, DAY)
    pages = pages_of(pdf)
    rows = [re.findall(r"hiba\d+x", page) for page in pages]
    assert rows == [re.findall(r"hiba\d+x", page) for page in whole]
    assert len(pages) > 1
    for number, page in enumerate(pages, 1):
        assert re.findall(r"\d+\. oldal / \d+", page) == [f"{number}. oldal / {len(pages)}"]
        assert "Helyreállítás" in page
    assert "Hibaelőjegyzési könyv" in poppler("pdfinfo", pdf)
    assert breaches_of_pdf_a(pdf) == []


def test_a_row_taller_than_a_page_is_printed_whole_and_once(desk):
    words = [f"szó{n}" for n in range(1100)]
    report(description=" ".join(words))
    faults(1)
    assert re.findall(r"szó\d+|hiba0x", text_of(fetched(desk))) == [*words, "hiba0x"]


def test_what_is_written_during_a_print_is_not_in_it(desk):
    _first, second = faults(2)
    printout = book_printout(post(HERE), str(DAY), str(DAY))
    void(second)
    (row,) = printout.context_of(slice(1, None))["rows"]
    assert [(one.pk, one.struck) for one in row.lines] == [(second.pk, False)]


def test_a_long_register_has_each_train_once_and_is_signed_at_its_end(desk, settings):
    plan(*(trip(str(7000 + n), n * 10) for n in range(45)))
    settings.PRINT_PIECE_ROWS = 42
    pdf = fetched(desk, f"/posts/{HERE}/trains.pdf")
    assert re.findall(r"\b70\d\d\b", text_of(pdf)) == [str(7000 + n) for n in range(45)]
    assert ["Ellenőrizte" in page for page in pages_of(pdf)] == [False, True]
    assert breaches_of_pdf_a(pdf) == []


def test_a_long_list_of_open_matters_has_each_once(desk, settings):
    faults(4)
    address, settings.PRINT_PIECE_ROWS = f"/posts/{HERE}/paper/open.pdf", 100
    named = r"Gép\d|Nincs\.|Állás:"
    whole = re.findall(named, text_of(desk.get(address).getvalue()))
    settings.PRINT_PIECE_ROWS = 5
    assert "Gép3" in whole
    assert re.findall(named, text_of(fetched(desk, address))) == whole


def test_the_rows_are_worded_in_hungarian_whatever_the_readers_language():
    languages = []

    def context_of(_part):
        languages.append(translation.get_language())
        return {}

    with translation.override("en"):
        Printout("", "", "printing/base.html", [], context_of).as_pdf()
    assert languages == ["hu"]


@pytest.fixture
def queued(desk, monkeypatch):
    """The address of a print that waits, and that takes no time to make."""

    def write_pieces(_printout, target, report, _scratch):
        target.write(b"%PDF")
        report(50)

    monkeypatch.setattr(Printout, "write_pieces", write_pieces)
    faults(2)
    return ask(desk)


def test_asking_or_sending_twice_makes_one_print(desk, queued):
    assert ask(desk) == queued
    assert "sorra vár" in desk.get(queued).text
    assert desk.get(f"{queued}file/").url == queued
    work()
    work()
    assert PrintJob.objects.get().run == 1
    assert f"{queued}file/" in desk.get(queued).text


@pytest.mark.parametrize("printed", [False, True])
def test_whoever_may_no_longer_read_the_post_gets_nothing(queued, printed):
    reader = person("valto", HERE)
    client = sign_in(Client(), reader)
    page = ask(client)
    if printed:
        work()
    reader.posts.clear()
    work()
    assert client.get(f"{page}file/").status_code == 404
    assert PrintJob.objects.get(person=reader).failure == ("" if printed else "rights")


def test_a_print_cancelled_midway_leaves_no_file_and_can_be_asked_for_again(
    desk, queued, monkeypatch
):
    def cancelled(_printout, _target, report, _scratch):
        desk.post(f"{queued}cancel/")
        report(50)

    monkeypatch.setattr(Printout, "write_pieces", cancelled)
    work()
    job = PrintJob.objects.get()
    assert job.status == "cancelled"
    assert job.path not in files.kept_in(prints_folder())
    assert ask(desk) != queued


def test_a_full_disk_is_named(desk, queued, monkeypatch):
    def full(_path):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(files, "keep", full)
    work()
    assert "betelt a lemez" in desk.get(queued).text


def test_a_lost_message_and_a_dead_worker_are_made_up_for_but_not_for_ever(desk, queued, shift):
    job = PrintJob.objects.get()
    assert jobs.prints_to_resume() == []
    shift.at("+1", swept=False)
    assert jobs.prints_to_resume() == [job.pk]
    assert "vagy nem fut" in desk.get(queued).text
    shift.at("+6", swept=False)
    for run, resumed in ((1, [job.pk]), (jobs.RUNS_AT_MOST, [])):
        PrintJob.objects.update(status="running", run=run)
        assert jobs.prints_to_resume() == resumed
    assert "Többször félbeszakadt" in desk.get(queued).text


@pytest.mark.parametrize("storage", ["DataFolderStorage", "DatabaseStorage"])
def test_a_print_is_kept_for_a_day(desk, queued, shift, settings, storage):
    backend = {"BACKEND": f"vulog.storage.backends.{storage}"}
    settings.STORAGES = settings.STORAGES | {"default": backend}
    work()
    jobs.remove_old_prints()
    assert desk.get(f"{queued}file/").getvalue() == b"%PDF"
    shift.at("+1441", swept=False)
    jobs.remove_old_prints()
    assert not (PrintJob.objects.exists() or files.kept_in(prints_folder()))


def test_a_print_whose_file_is_gone_is_offered_again(desk, queued):
    work()
    files.discard(PrintJob.objects.get().path)
    answer = desk.get(f"{queued}file/")
    assert (answer.status_code, "A PDF elkészítése" in answer.text) == (410, True)
