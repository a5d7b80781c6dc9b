"""Where the books' items stand, who gets a copy, and what a form starts with."""

import re

import pytest

from orders.catalog.templates import template_at
from orders.selectors import file_of
from orders.text.request import Decision
from orders.text.starting import request_for, template_for
from tests.orders.giving import composed, deliver, issue
from tests.printing.reading import text_of
from tests.support.shifts import post, write

KAL = "kal-kapolna"


def from_books(made):
    """The number of each item from the books, with the first asset that it names."""
    items = enumerate(made.items, 1)
    named = r"AS \d+|S\d+|S[Rr] ?\d|Sebesség"
    return [(n, re.search(named, item.text)[0]) for n, item in items if item.source == "books"]


def started(slug, template, train=""):
    return request_for(post(slug), template_at(post(slug), template), train).values


def test_a_fault_follows_each_clause_about_its_crossing_and_takes_precedence(shift):
    shift.begin(KAL)
    prescribed = [item.text for item in composed(KAL, "verpelet").items]
    write(KAL, "fault", asset="as-503")
    made = composed(KAL, "verpelet")
    assert from_books(made) == [(5, "AS 503"), (13, "AS 503")]
    assert made.items[4].text.endswith("elsőbbséget élvez a 4. ponttal szemben, ahol eltér tőle.")
    assert "a 12. ponttal szemben" in made.items[12].text
    assert [item.text for item in made.items if item.source == "template"] == prescribed


def test_items_stand_in_the_order_met_on_the_way_out_and_on_the_way_back(shift):
    shift.begin(KAL)
    limits = {"section": "kal-kapolna-recsk", "chainage_from": "310+00", "chainage_to": "315+50"}
    write(KAL, "speed-restriction", **limits)
    for asset in ("s-371", "as-503", "as-337", "as-528", "s-444"):
        write(KAL, "fault", asset=asset)
    made = composed(KAL, "bajpatak")
    assert [name for _number, name in from_books(made)] == [
        *("AS 528", "AS 503", "S444", "S371", "AS 337", "Sebesség"),
        *("AS 503", "AS 528"),
    ]
    assert "kisebb sebességet" in next(i.text for i in made.items if "Sebesség" in i.text)


def test_a_train_of_the_other_direction_meets_them_the_other_way_round(shift):
    shift.begin(KAL, "kisterenye")
    for asset in ("s-371", "as-11", "matraballa-sr-2"):
        write(KAL, "fault", asset=asset)
    made = composed("kisterenye", "kisterenye-kal-kapolna")
    assert [name for _number, name in from_books(made)] == ["AS 11", "SR 2", "S371"]
    assert "AS 11" in made.items[2].text
    assert made.items[from_books(made)[1][0] - 2].text.startswith("Mátraballa területén")
    barrier = from_books(made)[2][0]
    assert "elsőbbséget élvez az 5. ponttal szemben" in made.items[barrier - 1].text
    assert made.items[4].text.startswith("Valamennyi teljes sorompóval")
    assert made.items[barrier].text.startswith("Verpelét")


@pytest.mark.parametrize(("slug", "first"), [(KAL, "AS 503"), ("kisterenye", "AS 11")])
def test_with_no_route_the_items_run_away_from_the_post(shift, slug, first):
    shift.begin(KAL)
    for asset in ("as-11", "as-503"):
        write(KAL, "fault", asset=asset)
    assert from_books(composed(slug, "free-text"))[0] == (2, first)


def test_the_writer_may_move_an_item_and_its_copy_for_the_way_back_stays(shift):
    shift.begin(KAL)
    key = f"fault:{write(KAL, 'fault', asset='as-503').ref}"
    made = composed(KAL, "verpelet", decisions={key: Decision(after=0)})
    assert from_books(made) == [(1, "AS 503"), (13, "AS 503")]


def test_a_notice_that_no_template_words_is_offered_in_the_words_of_its_entry(shift, monkeypatch):
    shift.begin(KAL)
    fault = write(KAL, "fault", asset="as-503")
    monkeypatch.delitem(template_at(post(KAL), "free-text").spec.offers, "fault")
    assert composed(KAL, "free-text").items[-1].text == f"Használhatatlan útátjáró: {fault.text}"


@pytest.mark.parametrize(
    ("template", "given", "has_one"),
    [
        ("verpelet", {}, False),
        ("verpelet", {"return_banker": True}, True),
        ("bajpatak", {}, True),
    ],
)
@pytest.mark.usefixtures("quick_print")
def test_a_banking_engine_gets_the_order_and_its_supplements(shift, template, given, has_one):
    shift.begin(KAL)
    assert composed(KAL, template, **given).has_banking_engine == has_one
    deliver(issue(KAL, template, **given))
    assert composed(KAL, "supplement").has_banking_engine == has_one


def test_the_pdf_has_a_copy_and_a_signature_row_for_the_banking_engine(shift):
    shift.begin(KAL)
    printed = text_of(file_of(issue(KAL, "verpelet", banker=True)))
    assert "A tolómozdony-vezető példánya".lower() in printed.lower()
    assert printed.count("Átvette (tolómozdony-vezető)") == 4


@pytest.mark.usefixtures("quick_print")
def test_the_form_starts_from_the_run(shift):
    shift.begin(KAL)
    issue(KAL, "verpelet", train="35213", return_train="35220")
    shift.at("+1441", swept=False)
    write(KAL, "key-issue", asset=["verpelet-key-ring", "verpelet-scotch-4"], train="35213")
    assert template_for(post(KAL), "35213") == "verpelet"
    assert started(KAL, "verpelet", "35213") == {
        "train": "35213",
        "return_train": "35220",
        "key_ring": "verpelet-key-ring",
        "scotches": ["verpelet-scotch-4"],
    }
    write(KAL, "departure-permit", train="35213", to="verpelet", override="próba")
    assert started(KAL, "free-text", "35213") == {"train": "35213", "from": KAL, "to": "verpelet"}


def test_the_kondoros_form_starts_from_the_permit_and_the_track_situation(shift):
    shift.begin("csabacsud")
    assert started("csabacsud", "kondoros") == {}
    write("csabacsud", "track-situation", vehicles=[], examples=False, countersigner="Próba Pál")
    permit = {"permit_number": "7/2026", "speed": 5, "length_m": 30, "conditions": "Csak nappal."}
    write("csabacsud", "track-permit-check", train="38512", **permit)
    assert started("csabacsud", "kondoros") == {
        "train": "38512",
        "track_permit": "7/2026",
        "speed": 5,
        "length_m": 30,
        "return_length_m": 30,
        "remarks": "Csak nappal.",
        "track_situation": "jármű nem maradt az állomáson.",
    }
    assert "track_permit" not in started("csabacsud", "kondoros", "38514")
