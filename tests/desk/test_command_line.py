import pytest

from tests.support.shifts import post
from vulog.desk.command_line import Dealt, deal
from vulog.rulebook.catalog import catalog_of

CASES = [
    ("kiskore", "line-grant", "37210 oops", Dealt({"train": "37210"}, unread=["oops"])),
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
    ("also", "expected-departure", "72x0 +15", Dealt({"departure": "+15"}, unread=["72x0"])),
    ("also", "note", "7210 nem áll meg", Dealt({"text": "7210 nem áll meg"})),
    (
        "szajol",
        "work-permit",
        "ketpo mezotur bal 1400 pályamester; aljcsere",
        Dealt(
            {
                "section": "ketpo-mezotur",
                "line_track": "left",
                "until": "1400",
                "foreman": "pályamester",
                "work": "aljcsere",
            }
        ),
    ),
    (
        "szajol",
        "possession-begin",
        "ketpo mezotur pályamester; 06 30 000 0002",
        Dealt({"section": "ketpo-mezotur", "in_charge": "pályamester", "phone": "06 30 000 0002"}),
    ),
    (
        "szajol",
        "possession-permit",
        "tiszatenyo 1600",
        Dealt({"place": "tiszatenyo", "until": "1600"}),
    ),
    (
        "szajol",
        "vehicles-secured",
        "VI 1,2 két kocsi; tolatásvezető",
        Dealt(
            {
                "track": "tiszatenyo-track-6",
                "asset": ["tiszatenyo-scotch-1", "tiszatenyo-scotch-2"],
                "vehicles": "két kocsi",
                "holder": "tolatásvezető",
            }
        ),
    ),
    (
        "szajol",
        "route-check",
        "IV i 7213",
        Dealt({"track": "tiszatenyo-track-4", "clear": "true", "train": "7213"}),
    ),
    (
        "szajol",
        "route-check",
        "II i 7213",
        Dealt({"track": "tiszatenyo-track-2", "clear": "true", "train": "7213"}),
    ),
    (
        "csabacsud",
        "lock-in-report",
        "1 i i",
        Dealt({"track": "kisszenas-track-1", "points_clamped": "true", "track_clear": "true"}),
    ),
    (
        "szajol",
        "line-refusal",
        "7210 mez a vágány foglalt",
        Dealt({"train": "7210", "cause": "a vágány foglalt"}, ["mezotur"]),
    ),
    ("szajol", "fault", "as 42 sötét", Dealt({"asset": "as-42", "description": "sötét"})),
    ("szajol", "note", "Mezőtúr szerint késik", Dealt({"text": "Mezőtúr szerint késik"})),
    (
        "kal-kapolna",
        "driver-check-in",
        "35213 ügyeletes vezető; 06 30 000 0000",
        Dealt({"train": "35213", "driver": "ügyeletes vezető", "phone": "06 30 000 0000"}),
    ),
    (
        "kal-kapolna",
        "point-work-permit",
        "verp 0700 váltógondozó",
        Dealt({"place": "verpelet", "until": "0700", "worker": "váltógondozó"}),
    ),
    (
        "kal-kapolna",
        "work-permit",
        "verpelet 1400 kaszálás; pályamester; 06 30 000 0000 i n",
        Dealt(
            {
                "place": "verpelet",
                "until": "1400",
                "work": "kaszálás",
                "foreman": "pályamester",
                "phone": "06 30 000 0000",
                "consent": "true",
                "affects_trains": "false",
            }
        ),
    ),
    (
        "kal-kapolna",
        "vehicles-secured",
        "verpelet IV 2 kocsi; 3",
        Dealt(
            {
                "place": "verpelet",
                "track": "verpelet-track-4",
                "vehicles": "2 kocsi",
                "devices": ["verpelet-scotch-3"],
            }
        ),
    ),
]


@pytest.mark.parametrize(("slug", "duty", "line", "expected"), CASES, ids=[c[2] for c in CASES])
def test_words_go_to_the_fields_that_can_read_them(shift, slug, duty, line, expected):
    here = post(slug)
    catalog = catalog_of(here.line)
    chosen = catalog.duties_at(here)[duty]
    assert deal(line, chosen, here, catalog) == expected
