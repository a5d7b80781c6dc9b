import pytest

from tests.support.shifts import post
from vulog.desk.command_line import Dealt, deal
from vulog.desk.forms import partners_to_choose
from vulog.rulebook.catalog import catalog_of

CASES = [
    ("szajol", "expected-departure", "7210 1425", Dealt({"train": "7210", "departure": "1425"})),
    (
        "szajol",
        "expected-departure",
        "7210 2026. 03. 02. 14:25 @0555",
        Dealt({"train": "7210", "departure": "2026. 03. 02. 14:25"}, occurred_at="0555"),
    ),
    (
        "szajol",
        "driver-check-in",
        "55902-1 06 30 000 0000",
        Dealt({"train": "55902-1", "phone": "06 30 000 0000"}),
    ),
    (
        "szajol",
        "line-request",
        "7210 14.25 mezo",
        Dealt({"train": "7210", "departure": "14.25"}, ["mezotur"]),
    ),
    (
        "szajol",
        "work-permit",
        "ketpo 1400 pályamester; fűkaszálás a váltónál",
        Dealt(
            {
                "place": "ketpo",
                "until": "1400",
                "foreman": "pályamester",
                "work": "fűkaszálás a váltónál",
            }
        ),
    ),
    ("szajol", "fault", "a lámpa sötét", Dealt({"description": "a lámpa sötét"})),
    (
        "kal-kapolna",
        "fault",
        "as503 nem zár le",
        Dealt({"asset": "as-503", "description": "nem zár le"}),
    ),
    ("also", "departure-permit", "7210 koz", Dealt({"train": "7210", "to": "kozepso"})),
    (
        "also",
        "departure-permit",
        "7210 Középső fel",
        Dealt({"train": "7210", "from": "kozepso", "to": "felso"}),
    ),
    ("also", "arrival-report", "7210 0555", Dealt({"train": "7210"}, occurred_at="0555")),
    ("also", "arrival-report", "7210 sehol", Dealt({"train": "7210"}, unread=["sehol"])),
    ("also", "note", "7210 nem áll meg", Dealt({"text": "7210 nem áll meg"})),
]


@pytest.mark.parametrize(("slug", "duty", "line", "expected"), CASES, ids=[c[2] for c in CASES])
def test_words_go_to_the_fields_that_can_read_them(shift, slug, duty, line, expected):
    here = post(slug)
    catalog = catalog_of(here.line)
    chosen = catalog.duties_at(here)[duty]
    assert deal(line, chosen, partners_to_choose(chosen, here, catalog), catalog.atlas) == expected
