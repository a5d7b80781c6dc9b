import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.faults.acting import report
from tests.printing.reading import text_of
from tests.support.shifts import dispatcher, write
from vulog.printing import tasks
from vulog.printing.models import PrintJob

pytestmark = pytest.mark.browser


def test_a_long_print_starts_by_itself_shows_its_progress_and_opens(page_of, settings, monkeypatch):
    monkeypatch.setattr(tasks.make_print, "delay", lambda _job: None)
    settings.PRINT_PIECE_ROWS = 1
    write("szajol", "shift-begin")
    report()
    report(asset="as-98")
    page = page_of(dispatcher("szajol"))
    page.goto("/posts/szajol/faults/book.pdf")
    expect(page.get_by_text("sorra vár")).to_be_visible()
    PrintJob.objects.update(percent=40)
    expect(page.get_by_role("progressbar")).to_have_attribute("value", "40")
    assert Axe().run(page).response["violations"] == []
    tasks.make_print(str(PrintJob.objects.get().pk))
    address = page.get_by_role("link", name="A PDF megnyitása").get_attribute("href")
    assert "2. oldal / 2" in text_of(page.request.get(address).body())
