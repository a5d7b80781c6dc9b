"""Every filter takes a day as it is typed at the desk, and writes it back in one spelling."""

import pytest

from tests.desk.client import Desk, parsed, words
from tests.support.shifts import inspector, write

FILTERS = [
    ("/posts/also/book/?", "day"),
    ("/posts/also/registers/attendance/?first=2026-03-01&", "last"),
    ("/posts/also/faults/?", "first"),
    ("/posts/also/faults/statistics/?", "last"),
    ("/audit/?", "from"),
    ("/audit/pairs/?", "to"),
    ("/audit/train/?train=7210&", "from"),
    ("/audit/report/?", "from"),
]


@pytest.mark.parametrize(("address", "name"), FILTERS)
def test_a_day_is_typed_and_a_wrong_one_is_kept_beside_its_cause(shift, address, name):
    shift.begin("also")
    write("also", "expected-departure", train="7210")
    client = Desk("also", inspector("also", "felso")).client

    def answer_to(typed):
        page = parsed(client.get(f"{address}{name}={typed}").text)
        (box,) = page.xpath(f"//input[@name='{name}']")
        assert box.get("type") == "text"
        assert ("aria-invalid" in box.attrib) == ("/" in typed)
        return box.get("value"), words(page.get_element_by_id("content"))

    iso = answer_to("2026-03-02")
    assert iso[0] == "2026. 03. 02."
    for typed in ("2026. 03. 02.", "2026.3.2", "2026. márc. 2.", "20260302"):
        assert answer_to(typed) == iso
    kept, said = answer_to("02/03/2026")
    assert kept == "02/03/2026"
    assert said.count("A dátumot évvel kezdve írja") == 1
