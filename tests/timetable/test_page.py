from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from playwright.sync_api import expect

from tests.storage.choosing import DATABASE, use_storage
from tests.support.shifts import person
from tests.timetable.files import FEED, LINE, feed, starts, trains
from vulog.ledger.models import Record
from vulog.network.models import Line, Role
from vulog.storage.models import Piece
from vulog.timetable import tasks, uploads
from vulog.timetable.models import StopMatch, Timetable, Upload

HOME = "/office/timetable/"
RENAMED = feed(stops=FEED["stops"].replace("Tiszatenyo", "Tiszatenyő <b>vá."))


def administrator():
    return person("gazda", role=Role.ADMINISTRATOR)


@pytest.fixture
def office(client, shift):
    client.force_login(administrator(), backend="vulog.accounts.sessions.PasswordBackend")
    return client


@pytest.fixture
def big(monkeypatch):
    """Every feed counts as big, and what is sent to the worker is only listed."""
    monkeypatch.setattr(uploads, "READ_AT_ONCE_BYTES", 0)
    monkeypatch.setattr(uploads.read_in_background, "delay", (sent := []).append)
    return sent


def send(office, content, name="menetrend.zip"):
    return office.post(HOME, {"file": SimpleUploadedFile(name, content)})["Location"]


def confirm(office, address, seen=0):
    return office.post(f"{address}import/", {"seen": seen}, follow=True).text


def test_a_preview_stores_nothing_and_a_second_click_imports_once(office):
    address = send(office, feed())
    assert "Pusztapó ~08:24" in office.get(address).text
    assert not Timetable.objects.exists()
    for _click in range(2):
        assert "1. változat, 1 vonat" in confirm(office, address)
    assert Record.objects.get(kind="timetable-imported").author == administrator()
    assert starts() == [("7441", "08:10")]
    assert not Upload.objects.get().path.exists()


def test_one_host_takes_the_file_and_another_reads_it(office, big, settings, tmp_path):
    use_storage(settings, DATABASE)
    settings.DATA_DIR = tmp_path / "first host"
    address = send(office, feed())
    assert not list(Upload.objects.get().path.parent.iterdir())
    settings.DATA_DIR = tmp_path / "second host"
    uploads.read_upload(Upload.objects.get().pk)
    assert "1. változat, 1 vonat" in confirm(office, address)
    assert not Piece.objects.exists()


def test_the_preview_names_the_trains_that_would_go(office, load):
    load(feed())
    preview = office.get(send(office, feed(trips=FEED["trips"].replace("7441 ", "7443 "))))
    (change,) = preview.context["changes"]
    assert (change.added, change.dropped) == (["7443"], ["7441"])


def test_a_stop_is_matched_by_hand_and_an_older_preview_no_longer_imports(office):
    address = send(office, RENAMED)
    assert "Tiszatenyő &lt;b&gt;vá." in office.get(address).text
    office.post(address, {"stop-tiszatenyo": "Tiszatenyő <b>vá."})
    assert "közben megváltozott" in confirm(office, address, seen=0)
    assert not StopMatch.objects.exists()
    confirm(office, address, seen=1)
    assert not trains()[0].at("tiszatenyo").estimated
    assert office.get(send(office, RENAMED)).context["proposal"].unmatched == ["Budapest"]


def test_one_stop_cannot_be_two_places_of_a_line(office):
    page = office.post(send(office, feed()), {"stop-szajol": "Budapest", "stop-csugar": "budapest"})
    assert "már ide rendelte: Szajol" in page.text
    assert 'value="budapest"' in page.text


def test_a_bad_file_shows_its_cause_and_cannot_be_imported(office):
    address = send(office, feed(stops=None))
    assert "stops.txt: Ez a fájl hiányzik" in office.get(address).text
    confirm(office, address)
    assert not Timetable.objects.exists()


@pytest.mark.parametrize("extension", ["csv", "xlsx"])
def test_the_sample_imports_as_it_is(office, extension):
    sample = b"".join(office.get(f"{HOME}sample.{extension}").streaming_content)
    confirm(office, send(office, sample, f"minta.{extension}"))
    assert starts(date(2027, 1, 9)) == [("45211", "23:45"), ("7210", "08:02"), ("45211", "23:45")]


def test_a_big_feed_is_read_by_the_worker_without_the_lines_lock(
    office, big, django_capture_on_commit_callbacks
):
    lockings = Line.objects.get(slug=LINE).changes
    with django_capture_on_commit_callbacks(execute=True):
        address = send(office, feed())
    assert "háttérfolyamatra vár" in office.get(address).text
    uploads.read_in_background(*big)
    assert "7441" in office.get(address).text
    assert Line.objects.get(slug=LINE).changes == lockings
    route = tasks.app.amqp.router.route({}, uploads.read_in_background.name)
    assert route["queue"].name == "slow"


def test_a_lost_message_is_sent_again_a_dead_reading_fails_and_old_files_go(office, big, shift):
    address, upload = send(office, feed()), Upload.objects.get()
    shift.at("+1", swept=False)
    tasks.resume_uploads()
    assert big == [str(upload.pk)]
    Upload.objects.update(status=Upload.Status.READING)
    shift.at("+5", swept=False)
    tasks.resume_uploads()
    assert "beolvasása megszakadt" in office.get(address).text
    shift.at("+1440", swept=False)
    tasks.resume_uploads()
    assert not (upload.path.exists() or Upload.objects.exists())


@pytest.mark.browser
def test_the_progress_turns_into_the_preview_and_that_imports(page_of, big):
    page = page_of(administrator())
    page.goto(HOME)
    content = feed(calendar=FEED["calendar"].replace("20261231", "21991231"))
    page.set_input_files("[name=file]", {"name": "a.zip", "mimeType": "", "buffer": content})
    page.get_by_role("button", name="Előnézet").click()
    expect(page.get_by_role("progressbar")).to_be_visible()
    uploads.read_in_background(*big)
    page.get_by_role("button", name="Betöltés").click()
    expect(page.get_by_role("status")).to_contain_text("1. változat, 1 vonat")
