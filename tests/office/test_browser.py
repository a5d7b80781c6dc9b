import pytest
from playwright.sync_api import expect

from tests.support.shifts import dispatcher, person, write
from vulog.network.models import Role

pytestmark = pytest.mark.browser


@pytest.mark.parametrize(
    ("address", "done"),
    [
        ("/office/import/", "Új vagy módosult személy: 2"),
        ("/posts/also/paper/import/", "Új bejegyzés: 4"),
    ],
)
def test_a_downloaded_sample_is_imported_in_the_browser(page_of, tmp_path, address, done):
    write("also", "shift-begin")
    administrator = person("gazda", role=Role.ADMINISTRATOR)
    page = page_of(administrator if "office" in address else dispatcher("also"))
    page.goto(address)
    with page.expect_download() as download:
        page.get_by_role("link", name="XLSX").click()
    download.value.save_as(tmp_path / "minta.xlsx")
    page.get_by_label("CSV- vagy XLSX-fájl").set_input_files(tmp_path / "minta.xlsx")
    page.get_by_role("button", name="Előnézet").click()
    page.get_by_role("button", name="Betöltés").click()
    expect(page.get_by_role("status")).to_contain_text(done)
