"""Works a fresh demo in Chromium, and photographs it for the README and the guides."""

import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path

from PIL import Image
from playwright.sync_api import Browser, Locator, Page, expect, sync_playwright

from tests.support.browser import launch_chromium
from tests.support.daytime import distance_to_daytime
from tests.support.served import installation

PASSWORD = "minta-naplo"
PATIENCE_MS = 60_000


@dataclass(frozen=True)
class Studio:
    browser: Browser
    url: str
    folder: Path

    @contextmanager
    def signed_in(self, username: str, *, night: bool = False) -> Iterator[Page]:
        with self.browser.new_context(
            base_url=self.url,
            viewport={"width": 1366, "height": 768},
            locale="hu-HU",
            color_scheme="dark" if night else "light",
        ) as context:
            context.set_default_timeout(PATIENCE_MS)
            page = context.new_page()
            page.goto("/")
            page.fill("[name=username]", username)
            page.fill("[name=password]", PASSWORD)
            page.keyboard.press("Enter")
            page.wait_for_url(re.compile("/posts/|/audit/"))
            yield page

    @contextmanager
    def phone(self) -> Iterator[Page]:
        with self.browser.new_context(
            base_url=self.url,
            viewport={"width": 390, "height": 760},
            locale="hu-HU",
            is_mobile=True,
        ) as context:
            context.set_default_timeout(PATIENCE_MS)
            yield context.new_page()

    def take(self, name: str, subject: Page | Locator) -> None:
        picture = Image.open(BytesIO(subject.screenshot(animations="disabled"))).convert("RGB")
        # A palette halves the file. This method keeps the small red marks red.
        small = picture.quantize(method=Image.Quantize.MAXCOVERAGE, kmeans=1)
        small.save(self.folder / f"{name}.png", optimize=True)
        print(self.folder / f"{name}.png")


def type_in(page: Page, keys: str) -> None:
    expect(page.locator("body")).to_have_attribute("data-link", "ok")
    page.keyboard.type(keys)


def write(page: Page, keys: str, written: str) -> None:
    type_in(page, keys)
    expect(page.locator("#book tr[data-ref]").last).to_contain_text(written)


def confirm_inbox(page: Page) -> None:
    expect(page.locator("#owed [data-inbox]")).to_have_count(1)
    write(page, "\n\n", "ellenbejegyzés")


def branch_line(studio: Studio) -> None:
    with studio.signed_in("kal-kapolna") as desk, studio.signed_in("kisterenye") as neighbour:
        confirm_inbox(desk)
        confirm_inbox(neighbour)
        write(neighbour, "ea 35217\n", "jöhet")
        expect(desk.locator("#owed [data-inbox=line-grant]")).to_be_visible()
        write(desk, "\n\n", "jöhet")
        type_in(desk, "ind 35217 kist")
        desk.keyboard.press("Tab")
        expect(desk.locator("#form .sentence")).to_contain_text("Kisterenyére")
        write(desk, "\n", "Engedélyt adtam")
        write(desk, "be 55215\n", "jelentkezik")
        write(desk, "kesz 55215\n", "indulásra kész")

        type_in(desk, "ind 55215 verp\n")
        expect(desk.locator("#form .conflict").first).to_be_visible()
        studio.take("stopped", desk.locator("#entry"))
        desk.keyboard.press("Escape")

        write(desk, "mun recsk par +120 bozótirtás; pályamester; 06 30 000 0000 i n\n", "bozót")
        write(neighbour, "felj A 35217 sz. vonatot a III. vágányra fogadjuk.; kal\n", "fogadjuk")
        expect(desk.locator("#owed [data-inbox=note]")).to_be_visible()
        studio.take("desk", desk)

        desk.get_by_role("link", name="Szolgálatátadás").click()
        studio.take("handover", desk)
        desk.goto("/posts/kal-kapolna/orders/")
        studio.take("orders", desk)


def main_line(studio: Studio) -> None:
    with studio.signed_in("szajol", night=True) as page:
        type_in(page, "ind 45216 +20")
        expect(page.locator("#line-preview .sentence")).to_contain_text("perckor indul")
        studio.take("entry-line", page)
        page.keyboard.press("Escape")

    with studio.signed_in("szajol") as page:
        type_in(page, "")
        page.keyboard.press("F2")
        expect(page.locator("#register [data-step] kbd").first).not_to_be_empty()
        page.get_by_label("Lezárt vonatok").check()
        studio.take("train-register", page)
        page.keyboard.press("F2")

        page.goto("/posts/szajol/graph/")
        studio.take("graph", page)
        page.goto("/posts/szajol/")

        type_in(page, "hiba as98 A sorompó zavart jelez.\n")
        page.select_option("[name=f-effect]", label="használhatatlan")
        write(page, "\n", "AS 98")
        page.get_by_role("link", name="Hibakönyv", exact=True).click()
        page.get_by_role("link", name="AS 98").click()
        studio.take("fault", page)

        page.get_by_role("link", name="Hőnfutás").click()
        page.get_by_label("Vonatszám").fill("45213")
        page.get_by_label("vörös").check()
        page.get_by_label("Tengely száma").fill("37")
        page.keyboard.press("Enter")
        expect(page.locator("li.next")).to_be_visible()
        studio.take("alarm", page)


def inspection(studio: Studio) -> None:
    with studio.signed_in("ellenor") as page:
        studio.take("overview", page)

        page.goto("/audit/pairs/")
        page.get_by_label("Csak a közös közlemények").check()
        page.get_by_role("button", name="Mutasd").click()
        page.locator("main table tr").last.scroll_into_view_if_needed()
        studio.take("pairs", page)

        page.goto("/audit/?post=kal-kapolna&duty=shunting-permit")
        page.locator("main a[href*='/audit/records/']").first.click()
        page.get_by_role("link", name="Állapot ebben a percben").click()
        studio.take("moment", page)

        page.goto("/audit/checkpoints/")
        studio.take("checkpoints", page)


def cab(studio: Studio) -> None:
    with studio.signed_in("kal-kapolna") as desk, studio.phone() as phone:
        type_in(desk, "hiba as528 A fénysorompó sötét.\n")
        desk.select_option("[name=f-effect]", label="használhatatlan")
        expect(desk.locator("#form .sentence")).to_contain_text("használhatatlan")
        write(desk, "\n", "AS 528")
        desk.locator("[data-stale-order] a[href*=supplement]").first.click()
        expect(desk.locator("#preview")).to_contain_text("AS 528")
        desk.get_by_label("Jelszó az aláíráshoz").fill(PASSWORD)
        desk.keyboard.press("Enter")
        desk.get_by_role("button", name="Küldés a vezetőállásra").click()
        desk.goto(desk.url.partition("cab/")[0] + "cab/")

        phone.goto("/cab/")
        phone.fill("[name=code]", desk.locator("#cab-code").inner_text())
        phone.keyboard.press("Enter")
        phone.get_by_label("Vonatszám").fill("35217")
        phone.get_by_label("Hol van a vonat?").select_option("kal-kapolna")
        phone.get_by_label("áll", exact=True).check()
        phone.get_by_role("button", name="Tovább").click()
        expect(phone.locator("[data-to-sign]")).to_contain_text("AS 528")
        studio.take("cab", phone)


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    expect.set_options(timeout=PATIENCE_MS)
    # The tests' clock, so that the pictures show a morning's trains whenever they are taken.
    environment = {
        "VULOG_RULEBOOK_DIRS": "",
        "DJANGO_SETTINGS_MODULE": "tests.support.served_settings",
        "TEST_CLOCK_MOVED_SECONDS": str(distance_to_daytime().total_seconds()),
    }
    with installation(**environment) as demo, sync_playwright() as playwright:
        demo.start("--demo")
        with launch_chromium(playwright) as browser:
            studio = Studio(browser, demo.url, folder)
            for scene in (branch_line, main_line, inspection, cab):
                scene(studio)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
