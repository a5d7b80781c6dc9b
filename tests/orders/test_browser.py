import pytest
from playwright.sync_api import expect

from orders.history import history_of
from orders.models import Draft, Order
from tests.orders.giving import SERVICE, deliver, issue
from tests.printing.reading import text_of
from tests.support.shifts import PASSWORD, dispatcher, write
from vulog.logbook.models import Custody

pytestmark = pytest.mark.browser


def test_an_order_goes_from_draft_to_delivery(page_of):
    write("kal-kapolna", "shift-begin")
    write("kal-kapolna", "fault", asset="s-444")
    page = page_of(dispatcher("kal-kapolna"))
    complaints = []
    page.on("pageerror", lambda error: complaints.append(error))
    page.on(
        "console", lambda line: "Content Security" in line.text and complaints.append(line.text)
    )
    page.goto("/posts/kal-kapolna/orders/")
    page.get_by_role("link", name="Verpelét kiszolgálása").click()

    for name, value in (SERVICE | {"length_m": 380}).items():
        page.fill(f"[name={name}]", str(value))
    page.select_option("[name=banker]", "true")
    page.get_by_label("Verpelét 3. sz. kocsifogó alátét").check()
    preview = page.locator("#preview")
    expect(preview).to_contain_text("vonathosszt 80 méterrel haladja meg")
    expect(preview).to_contain_text("3. sorszámú kulccsal lezárható")
    expect(preview).to_contain_text("S444 teljes sorompó (Feldebrő) használhatatlan")

    summary = preview.locator(".order-summary")
    expect(summary).to_contain_text("Pontok száma: 13 A könyvekből: 1")
    expect(summary).to_be_in_viewport(ratio=0.9)

    page.reload()
    expect(page.get_by_text("A szöveg folytatódik")).to_be_visible()
    expect(page.locator("[name=return_train]")).to_have_value("35214")
    preview.locator("li").nth(1).get_by_role("button").click()
    expect(page.get_by_label("A pont szövege")).to_be_focused()
    page.keyboard.type("Kápolnán <<40 & <b> lassan.")
    expect(preview.locator("li").nth(2)).to_contain_text("Kápolnán <<40 & <b> lassan.")

    page.get_by_label("Kihagyom").check()
    expect(preview).not_to_contain_text("S444")
    page.get_by_role("button", name="Aláírom és kiállítom").click()
    expect(page.get_by_label("A kihagyás oka")).to_be_focused()
    expect(page.locator("#offers .error")).to_have_text("Írja be, miért marad ki.")
    page.get_by_label("Kihagyom").uncheck()
    expect(page.locator("#offers .error, #mend")).to_have_count(0)
    expect(preview).to_contain_text("S444")

    page.get_by_label("Jelszó az aláíráshoz").fill("rossz")
    page.keyboard.press("Enter")
    expect(page.locator(".order-signing .error")).to_contain_text("A jelszó nem egyezik")
    assert not Order.objects.exists()
    page.get_by_label("Jelszó az aláíráshoz").fill(PASSWORD)
    page.keyboard.press("Enter")
    expect(page.locator("[data-status]")).to_have_text("kézbesítendő")
    assert not Draft.objects.exists()

    with page.context.expect_event("response", lambda answer: answer.url.endswith("/file/")) as got:
        page.get_by_role("button", name="Nyomtatás").click()
    assert "3. Kápolnán <<40 & <b> lassan." in text_of(page.request.get(got.value.url).body())

    page.get_by_label("Az átvevő neve").fill("Próba tolatásvezető")
    page.get_by_role("button", name="Kézbesítettem").click()
    expect(page.locator("[data-status]")).to_have_text("kézbesítve")
    assert len(history_of(Order.objects.get()).prints) == 1
    held = Custody.objects.filter(closed_at=None, holder="Próba tolatásvezető", train="55213")
    assert {one.asset_id for one in held} == {"verpelet-key-ring", "verpelet-scotch-3"}

    page.get_by_role("link", name="Visszavonás").click()
    page.get_by_label("Jelszó az aláíráshoz").fill(PASSWORD)
    page.keyboard.press("Enter")
    expect(page.locator("[data-status]")).to_have_text("kézbesítendő")
    page.context.clear_cookies()
    verdicts = ["withdrawal-undelivered", "genuine"]
    for order, verdict in zip(Order.objects.order_by("pk"), verdicts, strict=True):
        page.goto(f"/check/{order.code}/")
        expect(page.locator("[data-verdict]")).to_have_attribute("data-verdict", verdict)
    assert complaints == []


def test_the_desk_shows_an_order_going_stale_without_a_reload(page_of):
    write("szajol", "shift-begin")
    order = issue("szajol", "light-vehicle")
    page = page_of(dispatcher("szajol"))
    page.goto("/posts/szajol/")
    expect(page.get_by_text(f"Kézbesítendő rendelkezés: {order.label}")).to_be_visible()

    write("szajol", "fault", asset="as-42")
    slip = page.locator("[data-stale-order]")
    expect(slip).to_contain_text("AS 42")
    slip.get_by_role("link").click()
    page.get_by_role("link", name="Csere újjal").click()
    expect(page.locator("#preview li").first).to_contain_text(f"{order.label} sz. Írásbeli")
    expect(page.locator("#preview li").last).to_contain_text("AS 42")

    page.select_option("[name=from]", "tiszatenyo")
    page.select_option("[name=to]", "martfu")
    expect(page.locator("[data-offer]")).to_have_count(0)
    page.context.set_offline(True)
    page.fill("[name=remarks]", "Nem megy el.")
    expect(page.locator("#unreachable")).to_be_visible()


def test_a_crew_that_is_out_is_dictated_a_supplement_item_by_item(page_of):
    write("kal-kapolna", "shift-begin")
    deliver(issue("kal-kapolna", "verpelet"))
    write("kal-kapolna", "departure-permit", train="35213", to="verpelet", override="próba")
    write("kal-kapolna", "fault", asset="as-503")
    page = page_of(dispatcher("kal-kapolna"))
    page.goto("/posts/kal-kapolna/")
    page.locator("[data-stale-order]").get_by_role("link", name="Kiegészítés").click()
    expect(page.locator("#preview li")).to_have_count(2)
    page.get_by_label("Jelszó az aláíráshoz").fill(PASSWORD)
    page.keyboard.press("Enter")

    expect(page.get_by_text("Előbb állíttassa meg")).to_be_visible()
    page.get_by_label("1. pont visszaolvasva").check()
    page.get_by_label("Az átvevő neve").fill("Próba Pál")
    page.get_by_role("button", name="Lediktáltam").click()
    expect(page.get_by_text("visszaolvasása hiányzik: 2.")).to_be_visible()
    expect(page.get_by_label("1. pont visszaolvasva")).to_be_checked()
    page.get_by_label("2. pont visszaolvasva").check()
    page.get_by_role("button", name="Lediktáltam").click()
    expect(page.locator("[data-status]").first).to_have_text("kézbesítve")
    page.goto("/posts/kal-kapolna/")
    expect(page.get_by_text("Helyesen visszaolvasta: Próba Pál.")).to_be_visible()
    expect(page.locator("[data-stale-order]")).to_have_count(0)
