import subprocess
import sys
from zipfile import ZipFile

import pytest
from playwright.sync_api import expect

from tests.support.shifts import inspector, write
from vulog.audit.daily import audit_now
from vulog.audit.models import Export
from vulog.audit.tasks import make_export


def saved(page, link, folder):
    with page.expect_download() as download:
        page.get_by_role("link", name=link).click()
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


@pytest.mark.browser
def test_from_a_search_to_a_verified_download(page_of, tmp_path, monkeypatch):
    monkeypatch.setattr(make_export, "delay", lambda export: None)
    write("also", "shift-begin")
    write("also", "note", text="A fénysorompót kézzel lezártam.")
    audit_now()
    page, problems = page_of(inspector("also")), []
    page.on("console", lambda message: message.type == "error" and problems.append(message.text))

    page.goto("/audit/checkpoints/")
    key = page.locator("#fingerprint").inner_text()
    kept = saved(page, "Legújabb ellenőrzőpontok letöltése", tmp_path)
    verifier = saved(page, "verify_audit.py", tmp_path)

    page.get_by_role("link", name="Keresés", exact=True).click()
    page.get_by_label("Keresett szöveg").fill("sorompo")
    page.keyboard.press("Enter")
    expect(page.locator("tr[data-ref]")).to_have_count(1)
    page.get_by_role("button", name="Exportálás").click()
    expect(page.get_by_text("Szűrt kivonat készül")).to_be_visible()
    page.get_by_role("button", name="Export indítása").click()
    expect(page.get_by_text("sorra vár")).to_be_visible()
    make_export(str(Export.objects.get().pk))
    bundle = saved(page, "Letöltés", tmp_path)

    command = [sys.executable, "-I", "-S", verifier, bundle, "--key", key, "--checkpoint", kept]
    printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert "signed by the expected key" in printed
    assert "Record also.traffic/2 is unchanged" in printed

    ZipFile(bundle).extractall(tmp_path / "unpacked")
    page.context.set_offline(True)
    page.goto((tmp_path / "unpacked/index.html").as_uri())
    expect(page.get_by_text("KIVONAT, nem a teljes napló")).to_be_visible()
    assert not problems
