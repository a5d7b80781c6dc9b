from datetime import timedelta

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from cab import codes
from cab.models import Sending
from cab.tasks import call_time
from orders.history import history_of
from orders.models import Order
from tests.audit.bundles import bodies, bundle
from tests.cab.riding import KAL, NAME, TRAIN, code_for, send, set_out, short_order, switch_on
from tests.support.shifts import PASSWORD, dispatcher, write
from vulog import clock
from vulog.audit.verify_audit import verify

pytestmark = pytest.mark.browser

PHONE = {"viewport": {"width": 360, "height": 640}, "is_mobile": True, "has_touch": True}


@pytest.fixture
def phone(browser, site):
    write(KAL, "shift-begin")
    switch_on(KAL)
    context = browser.new_context(base_url=site, locale="hu-HU", **PHONE)
    context.clock.set_system_time(clock.now())
    page, complaints = context.new_page(), []
    page.on("pageerror", lambda error: complaints.append(error))
    page.on("console", lambda row: "Content Security" in row.text and complaints.append(row.text))
    yield page
    context.close()
    assert complaints == []


def reads_well(phone):
    for theme in ("night", "day"):
        phone.evaluate("theme => document.documentElement.dataset.theme = theme", theme)
        assert [one["id"] for one in Axe().run(phone).response["violations"]] == []
        assert phone.evaluate("document.documentElement.scrollWidth") == 360


def press(page, name):
    page.get_by_role("button", name=name).click()


def state(phone, place):
    phone.get_by_label("Vonatszám").fill(TRAIN)
    phone.get_by_label("Hol van a vonat?").select_option(place)
    phone.get_by_label("áll", exact=True).check()
    press(phone, "Tovább")


def fill_in_receipt(phone):
    phone.get_by_label("Az Ön teljes neve").fill(NAME)
    for tick in phone.get_by_label("megértettem").all():
        tick.check()


def sign_and_send(office):
    office.get_by_label("Jelszó az aláíráshoz").fill(PASSWORD)
    office.keyboard.press("Enter")
    office.wait_for_selector("[data-cab-panel]")
    press(office, "Küldés a vezetőállásra")
    expect(office.locator("[data-cab=sent]")).to_be_visible()
    return Order.objects.latest("pk")


def test_a_fault_in_mid_run_reaches_the_cab_and_so_does_a_withdrawal(phone, page_of):
    order, desk = set_out(), page_of(dispatcher(KAL))
    office = desk.context.new_page()
    desk.goto(f"/posts/{KAL}/")

    phone.goto(f"/cab/#{codes.entrance_of(order.code)}")
    mark = phone.locator("#mark").inner_text()
    assert phone.url.endswith("/cab/")
    reads_well(phone)
    office.goto(desk.locator(f"[data-cab-phone='{mark}'] a").get_attribute("href"))
    press(office, "Beengedem")
    state(phone, KAL)
    expect(phone.locator("[data-standing=binding]")).to_contain_text(order.label)

    office.goto(f"/posts/{KAL}/faults/")
    office.get_by_role("link", name="Új hiba").click()
    office.get_by_label("Berendezés", exact=True).select_option("as-503")
    office.get_by_label("A hiba leírása").fill("a fénysorompó sötét")
    office.get_by_label("használhatatlan").check()
    press(office, "Előjegyzem")
    expect(office.get_by_role("heading", level=1)).to_contain_text("AS 503")
    office.goto(desk.locator("[data-stale-order] a[href*=supplement]").get_attribute("href"))
    expect(office.locator("#preview")).to_contain_text("AS 503")
    supplement = sign_and_send(office)
    expect(desk.locator("[data-cab=sent]")).to_be_visible()

    expect(phone.get_by_text("Új üzenet a szolgálattevőtől")).to_be_visible()
    state(phone, "kisterenye")
    expect(phone.locator("[data-answer]")).to_contain_text("nem egyezik")
    expect(phone.locator("main")).not_to_contain_text("használhatatlan.")
    expect(desk.locator("[data-cab-mismatch]")).to_contain_text("Kisterenye")
    reads_well(phone)
    state(phone, KAL)
    expect(phone.locator("[data-to-sign]")).to_contain_text("AS 503")
    expect(desk.locator("[data-cab=opened]")).to_be_visible()
    fill_in_receipt(phone)
    reads_well(phone)
    phone.get_by_role("button", name="Aláírom").dblclick()
    expect(phone.locator("[data-answer]")).to_contain_text(NAME)
    for page in (desk, office):
        expect(page.locator("[data-cab=confirmed]")).to_contain_text(NAME)
    expect(desk.locator("[data-stale-order]")).to_have_count(0)

    phone.evaluate("navigator.serviceWorker.ready.then(() => true)")
    phone.context.set_offline(True)
    phone.context.route("**/*", lambda route: route.abort())
    phone.reload()
    expect(phone.locator("[data-offline]")).to_be_visible()
    expect(phone.get_by_text("Nincs kapcsolat.")).to_be_visible()
    expect(phone.locator(f"[data-order='{supplement.label}']")).to_contain_text("AS 503")
    expect(phone.locator("#checked")).to_contain_text(":")
    reads_well(phone)

    office.goto(f"/posts/{KAL}/orders/{supplement.record.number}/")
    office.get_by_role("link", name="Visszavonás").click()
    expect(office.locator("#preview")).to_contain_text("visszavonom")
    withdrawal = sign_and_send(office)
    Sending.objects.filter(order=withdrawal).update(due_at=clock.now() - timedelta(seconds=1))
    call_time()
    expect(desk.locator("[data-undelivered-withdrawal] [data-cab=overdue]")).to_contain_text(
        "Diktálja le"
    )
    office.goto(desk.get_by_role("link", name="Diktálás").get_attribute("href"))
    expect(office.get_by_text("Pontonként diktálja")).to_be_visible()
    assert history_of(supplement).withdrawal_undelivered

    phone.context.unroute("**/*")
    phone.context.set_offline(False)
    expect(phone.get_by_text("Amíg azt át nem vette, ez érvényes")).to_be_visible()
    state(phone, KAL)
    fill_in_receipt(phone)
    press(phone, "Aláírom")
    expect(phone.locator("[data-standing=withdrawn]")).to_contain_text(supplement.label)
    reads_well(phone)
    assert not history_of(supplement).withdrawal_undelivered

    path = bundle(posts=(KAL,))
    receipts = [b for b in bodies(path, f"records/{KAL}.order.jsonl") if b["kind"] == "cab-receipt"]
    hashes = [supplement.text_hash, withdrawal.text_hash]
    assert [one["content"]["text_sha256"] for one in receipts] == hashes
    assert verify(path).established


def test_ticks_outlive_a_redraw_and_a_lost_signal_and_revoking_wipes_the_copy(phone, page_of):
    send(order := short_order(remarks="Második pont."))
    phone.goto("/cab/")
    phone.get_by_label("kapott kód").fill(code_for(order))
    reads_well(phone)
    press(phone, "Belépés")
    state(phone, KAL)
    fill_in_receipt(phone)
    send(short_order())
    expect(phone.get_by_text("Új üzenet a szolgálattevőtől")).to_be_visible()

    phone.context.set_offline(True)
    press(phone, "Aláírom")
    expect(phone.get_by_text("Nem jött válasz.")).to_be_visible()
    assert history_of(order).delivery is None
    phone.context.set_offline(False)
    press(phone, "Aláírom")
    expect(phone.locator("[data-standing=binding]")).to_contain_text("Második pont.")

    office = page_of(dispatcher(KAL))
    office.goto(f"/posts/{KAL}/orders/{order.record.number}/cab/")
    assert [one["id"] for one in Axe().run(office).response["violations"]] == []
    press(office, "Hozzáférés letiltása")
    expect(phone.locator("[data-shut-out]")).to_contain_text("letiltotta")
    assert phone.evaluate("localStorage.getItem('vulog.cab')") is None


def test_a_reload_keeps_the_name_but_no_code_and_no_tick(phone):
    send(order := short_order())
    phone.goto("/cab/")
    phone.get_by_label("kapott kód").fill(code_for(order))
    assert "vulog.typed." not in phone.evaluate("Object.keys(localStorage).join()")
    press(phone, "Belépés")
    state(phone, KAL)
    fill_in_receipt(phone)
    phone.reload()
    expect(phone.get_by_label("Az Ön teljes neve")).to_have_value(NAME)
    expect(phone.get_by_label("megértettem").first).not_to_be_checked()
    fill_in_receipt(phone)
    press(phone, "Aláírom")
    expect(phone.locator("[data-standing=binding]")).to_be_visible()
    assert "vulog.typed." not in phone.evaluate("Object.keys(localStorage).join()")
