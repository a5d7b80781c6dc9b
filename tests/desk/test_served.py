"""The main job against the real product: gunicorn, the Celery worker and beat.

The product's clock starts in the morning, so all of it stands in "today's" book.
"""

import pytest
from playwright.sync_api import expect

from tests.desk.browsing import enter, last_line, sign_in, wait_until_ready

pytestmark = [pytest.mark.served, pytest.mark.browser]

MISSING = "#owed [data-finding=missing-counter-entry]"
# Ten minutes back, so that the five allowed for the counter-entry have already run out.
MESSAGES = [
    ("szajol", "tiszatenyo", "ind 7210 +25 @-10"),
    ("kal-kapolna", "kisterenye", "ek 55902 +25 @-10"),
]


def take_post(browser, served, slug):
    page = browser.new_context(base_url=served.url).new_page()
    page.goto("/")
    sign_in(page, slug, served.password)
    wait_until_ready(page)
    page.get_by_role("button", name="Szolgálat megkezdése").click()
    page.get_by_label("Az esemény ideje").fill("-30")
    page.keyboard.press("Enter")
    expect(page.locator("template[data-form=note]")).to_be_attached()
    wait_until_ready(page)
    return page


def test_a_missing_counter_entry_is_flagged_on_both_desks_and_stays_on_record(served, browser):
    served.add_accounts({slug: [slug] for *posts, _line in MESSAGES for slug in posts})
    for speaker, listener, line in MESSAGES:
        speaking, silent = (take_post(browser, served, slug) for slug in (speaker, listener))
        enter(speaking, line)
        for page in (speaking, silent):
            expect(page.locator(MISSING)).to_be_visible()

        enter(silent, "\n")
        expect(last_line(silent)).to_contain_text("ellenbejegyzés")
        for page in (speaking, silent):
            expect(page.locator(MISSING)).to_have_count(0)
        expect(last_line(speaking)).to_contain_text("megvan")

        silent.goto(f"/posts/{listener}/book/?book=finding")
        expect(silent.locator("table.book")).to_contain_text("Hiányzó ellenbejegyzés")
        expect(silent.locator("table.book")).to_contain_text("A bejegyzés késve elkészült.")
        silent.close()
        if speaker != MESSAGES[-1][0]:
            speaking.close()

    # The same desk sits out a restart of the whole product.
    served.stop()
    enter(speaking, "felj")
    speaking.keyboard.type("Újraindítás alatt.\n")
    expect(speaking.locator("#unsaved [data-state=queued]")).to_be_visible()
    expect(speaking.get_by_text("Nincs kapcsolat a kiszolgálóval")).to_be_visible()
    served.start()
    expect(last_line(speaking)).to_contain_text("Újraindítás alatt.")
    assert served.query("SELECT count(*) FROM ledger_record WHERE duty = 'note'") == [(1,)]
