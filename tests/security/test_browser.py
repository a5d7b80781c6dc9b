"""Every page in Chromium, with markup in the names, entries and file names that it shows."""

import pytest

from tests.security.books import keep_books
from tests.security.pages import PAGES
from tests.security.visitors import invite
from tests.support.shifts import Shifts, person

WATCH = """
window.violations = [];
document.addEventListener("securitypolicyviolation", (event) =>
  violations.push(`${event.violatedDirective}: ${event.blockedURI}`));
"""


def is_a_page(route):
    address = route.address.partition("?")[0]
    download = any(part in address for part in ("/file", "/download/", "/poll/", "/amend/"))
    opens = route.get and 200 in route.get.answers.values()
    return opens and address.endswith("/") and not download


@pytest.mark.browser
def test_no_page_breaks_its_policy_or_runs_what_was_typed(page_of, settings, tmp_path):
    settings.DATA_DIR = tmp_path
    with Shifts() as shift:
        visitors = invite()
        ids = keep_books(shift, person("ellenor"))
    tabs, problems = {}, []
    for route in filter(is_a_page, PAGES):
        name = route.get.allowed[0]
        if name not in tabs:
            tabs[name] = page_of(person(visitors[name].username))
            tabs[name].add_init_script(WATCH)
            tabs[name].on("pageerror", lambda error: problems.append(str(error)))
        tab = tabs[name]
        assert tab.goto(route.address.format_map(ids)).status == 200, route
        problems.extend(f"{route}: {one}" for one in tab.evaluate("violations"))
        assert tab.locator("kacsa").count() == 0, route
    assert problems == []

    tab.evaluate("document.body.insertAdjacentHTML('beforeend', '<b style=\"color: red\">!</b>')")
    tab.wait_for_function("() => violations.length === 1")
