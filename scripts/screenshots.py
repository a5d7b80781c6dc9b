"""Works a fresh demo in Chromium, and photographs it for the README and the guides."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path

from PIL import Image
from playwright.sync_api import Browser, Locator, Page, expect, sync_playwright

from tests.support.browser import launch_chromium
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
            page.wait_for_url("**/posts/**")
            yield page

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
        expect(desk.locator("#form .conflict")).to_be_visible()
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
        type_in(page, "ind 7216 +20")
        expect(page.locator("#line-preview .sentence")).to_contain_text("perckor indul")
        studio.take("entry-line", page)
        page.keyboard.press("Escape")

    with studio.signed_in("szajol") as page:
        type_in(page, "")
        page.keyboard.press("F2")
        expect(page.locator("#register [data-step] kbd").first).not_to_be_empty()
        studio.take("train-register", page)
        page.keyboard.press("F2")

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
        page.goto("/audit/pairs/")
        page.get_by_label("Csak a közös közlemények").check()
        page.get_by_role("button", name="Mutasd").click()
        studio.take("pairs", page.locator("main table"))

        page.goto("/audit/records/kal-kapolna.traffic/6/")
        page.get_by_role("link", name="Állapot ebben a percben").click()
        studio.take("moment", page)

        page.goto("/audit/checkpoints/")
        studio.take("checkpoints", page)


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    expect.set_options(timeout=PATIENCE_MS)
    with installation(VULOG_RULEBOOK_DIRS="") as demo, sync_playwright() as playwright:
        demo.start("--demo")
        with launch_chromium(playwright) as browser:
            studio = Studio(browser, demo.url, folder)
            for scene in (branch_line, main_line, inspection):
                scene(studio)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
