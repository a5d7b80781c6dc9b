import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from faults.attachments import MAX_BYTES
from orders.models import Order
from orders.selectors import file_of
from tests.faults.acting import PNG, report, restore
from tests.printing.reading import text_of
from tests.support.shifts import PASSWORD, dispatcher, findings, write
from vulog.watch.models import Expectation

pytestmark = pytest.mark.browser

PHOTO = "törött csapórúd őrbódéval.png"


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def barriers_on(page):
    return [violation["id"] for violation in Axe().run(page).response["violations"]]


def test_a_crossing_fault_goes_from_its_report_through_an_order_to_its_restoration(page_of):
    for slug in ("szajol", "tiszatenyo"):
        write(slug, "shift-begin")
    szajol, tiszatenyo = page_of(dispatcher("szajol")), page_of(dispatcher("tiszatenyo"))
    tiszatenyo.goto("/posts/tiszatenyo/")

    szajol.goto("/posts/szajol/faults/")
    szajol.get_by_role("link", name="Új hiba").click()
    szajol.get_by_label("Berendezés", exact=True).select_option("as-63")
    szajol.get_by_label("A hiba leírása").fill("a csapórúd eltörött")
    szajol.get_by_label("használhatatlan").check()
    szajol.get_by_label("biztosítóberendezési diszpécser").check()
    assert barriers_on(szajol) == []
    press(szajol, "Előjegyzem")
    expect(szajol.get_by_role("heading", level=1)).to_contain_text("AS 63")
    fault_page = szajol.url
    press(tiszatenyo.locator("[data-inbox=fault]"), "Előjegyzem")
    expect(tiszatenyo.locator("[data-inbox]")).to_have_count(0)

    szajol.goto("/posts/szajol/")
    expect(szajol.locator("[data-follow-up]", has_text="szomszédos")).to_be_visible()
    szajol.goto(fault_page)
    press(szajol.locator("[data-call=neighbour]"), "Most értesítettem")
    expect(szajol.locator("#records")).to_contain_text("értesítve: szomszédos állomás")

    szajol.get_by_text("Fénykép vagy PDF csatolása").click()
    szajol.set_input_files("#files", {"name": PHOTO, "mimeType": "image/png", "buffer": PNG})
    press(szajol, "Csatolom")
    with szajol.expect_download() as download:
        szajol.get_by_role("link", name=PHOTO).click()
    assert (download.value.suggested_filename, download.value.path().read_bytes()) == (PHOTO, PNG)

    szajol.get_by_role("link", name="Írásbeli rendelkezés").click()
    szajol.locator("a[href$='/new/free-text/']").click()
    szajol.fill("[name=train]", "7210")
    szajol.select_option("[name=from]", "szajol")
    szajol.select_option("[name=to]", "martfu")
    szajol.fill("[name=tasks]", "Martfűn várja meg a további rendelkezést.")
    expect(szajol.locator("#preview")).to_contain_text("Martfűn várja meg")
    szajol.get_by_label("Jelszó az aláíráshoz").fill(PASSWORD)
    szajol.keyboard.press("Enter")
    expect(szajol.locator("[data-status]")).to_have_text("kézbesítendő")
    printed = text_of(file_of(Order.objects.get()))
    assert "AS 63" in printed
    assert "használhatatlan" in printed

    szajol.goto(fault_page)
    closing = szajol.locator("#restore")
    closing.locator("summary").click()
    closing.get_by_label("mit végeztek").fill("a csapórudat kicserélték")
    closing.get_by_label("Helyreállította").fill("műszerész")
    expect(closing.get_by_label("A megmaradó korlátozás")).to_be_hidden()
    press(closing, "Előjegyzem a helyreállítást")
    expect(closing.locator("[data-field=restriction_remains] .error")).to_be_visible()
    assert barriers_on(szajol) == []
    closing.get_by_label("nem", exact=True).check()
    press(closing, "Előjegyzem a helyreállítást")
    expect(szajol.get_by_role("heading", level=1)).to_contain_text("helyreállítva")
    press(tiszatenyo.locator("[data-inbox=fault-restored]"), "Előjegyzem")
    expect(tiszatenyo.locator("[data-inbox]")).to_have_count(0)

    for page, slug in ((szajol, "szajol"), (tiszatenyo, "tiszatenyo")):
        book = text_of(page.request.get(f"/posts/{slug}/faults/book.pdf").body())
        assert "a csapórúd eltörött" in book
        assert "A csapórudat kicserélték" in book
    assert not Expectation.objects.filter(status="owed", duty__startswith="fault").exists()
    assert findings() == []


def test_a_red_alarm_takes_three_values_and_a_button_a_step(page_of):
    write("szajol", "shift-begin")
    page = page_of(dispatcher("szajol"))
    page.goto("/posts/szajol/alarms/")
    expect(page.get_by_label("Vonatszám")).to_be_focused()
    page.keyboard.type("45211")
    for key in ("Tab", "ArrowRight", "Tab", "3", "7", "Enter"):
        page.keyboard.press(key)
    heading = "Vörös riasztás: 45211 sz. vonat, 37. tengely"
    expect(page.get_by_role("heading", level=1)).to_have_text(heading)
    expect(page.get_by_role("button", name="Továbbengedem")).to_be_in_viewport()
    assert barriers_on(page) == []

    press(page, "„Térközjelzők Megállj” kezelve")
    page.goto("/posts/szajol/")
    page.locator(".slip", has_text=heading).get_by_role("link", name="Teendők").click()
    for button in ("Értesítettem", "Megtörtént", "Nincs más vonat", "Feloldva"):
        press(page.locator("[aria-current=step]"), button)
    press(page, "Továbbengedem")
    expect(page.get_by_role("alert")).to_contain_text("Nincs olyan járművizsgálat")
    assert page.evaluate("scrollY") > 0
    expect(page.get_by_role("heading", level=1)).to_be_in_viewport()
    page.get_by_label("A vizsgálat eredménye").select_option("fit")
    page.get_by_label("A vizsgálatot végezte").fill("mozdonyvezető")
    page.get_by_label("Megállapítások").fill("a csapágytok hideg")
    for button in ("Bejegyzem", "Készre jelentették", "Továbbengedem"):
        press(page.locator("[aria-current=step]"), button)
    expect(page.get_by_text("továbbengedve")).to_be_visible()

    sheet = page.get_by_role("link", name="Riasztási adatlap").get_attribute("href")
    text = text_of(page.request.get(sheet).body())
    assert all(words in text for words in ("45211", "kezelés feloldva", "a csapágytok hideg"))
    assert findings() == []


def test_the_book_and_its_charts_fit_a_phone_and_too_large_a_file_is_not_sent(page_of, tmp_path):
    write("szajol", "shift-begin")
    restore(report())
    report()
    page = page_of(dispatcher("szajol"), viewport={"width": 390, "height": 800})
    for url in ("", "statistics/", "szajol/3/"):
        page.goto(f"/posts/szajol/faults/{url}")
        assert page.evaluate("document.documentElement.scrollWidth") <= 390, url
        assert barriers_on(page) == [], url
    (tmp_path / "nagy.png").write_bytes(PNG.ljust(MAX_BYTES + 1))
    page.get_by_text("Fénykép vagy PDF csatolása").click()
    page.set_input_files("#files", tmp_path / "nagy.png")
    assert "20 MB" in page.locator("#files").evaluate("input => input.validationMessage")
    photo = {"name": "a.png", "mimeType": "image/png", "buffer": PNG}
    page.set_input_files("#files", [photo] * 11)
    assert "5 fájl" in page.locator("#files").evaluate("input => input.validationMessage")
