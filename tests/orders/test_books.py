"""What the books offer to an order, and what makes one stale."""

import pytest
from django.template.loader import render_to_string

from orders.text.request import Decision
from tests.orders.giving import composed, deliver, issue, items_of, stale
from tests.support.shifts import correct, post, void, write
from vulog.refusals import Invalid

pytestmark = pytest.mark.usefixtures("quick_print")


def restrict(slug, section, start, end, speed=20):
    write(slug, "fault", asset=None, equipment="pálya", effect="restricted")
    limits = {"section": section, "chainage_from": start, "chainage_to": end, "speed": speed}
    return write(slug, "fault-restored", restriction_remains=True, restriction="lassújel", **limits)


@pytest.mark.parametrize(
    ("asset", "template", "offered"),
    [
        ("as-503", "verpelet", True),
        ("verpelet-sr-1", "verpelet", True),
        ("s-371", "verpelet", False),
        ("s-371", "bajpatak", True),
        ("as-282", "bajpatak", True),
        ("as-269", "bajpatak", False),
        ("recsk-paradfurdo-sr-2", "verpelet", False),
        ("recsk-paradfurdo-sr-2", "kanazs", True),
        ("s-228", "kanazs", False),
        ("as-11", "kal-kapolna-kisterenye", True),
        ("as-11", "free-text", True),
        ("verpelet-lighting", "verpelet", False),
    ],
)
def test_an_unusable_crossing_is_offered_to_the_trains_that_pass_it(
    shift, asset, template, offered
):
    shift.begin("kal-kapolna")
    write("kal-kapolna", "fault", asset=asset)
    items = composed("kal-kapolna", template).items
    assert any(item.source == "books" for item in items) == offered


@pytest.mark.parametrize(
    ("to", "marks"),
    [("martfu", ["AS 42", "AS 63"]), ("mezotur", ["AS 42", "AS 98"]), ("szolnok", [])],
)
def test_a_branch_with_a_chainage_of_its_own_is_told_apart(shift, to, marks):
    shift.begin("szajol")
    for asset in ("as-42", "as-63", "as-98"):
        write("szajol", "fault", asset=asset)
    text = composed("szajol", "free-text", to=to, **{"from": "szajol"}).text
    assert [mark for mark in ("AS 42", "AS 63", "AS 98") if mark in text] == marks


def test_a_crossing_that_still_works_or_that_the_text_already_names_is_not_added(shift):
    shift.begin("kal-kapolna")
    write("kal-kapolna", "fault", asset="as-503", effect="none")
    write("kal-kapolna", "fault", asset="as-269")
    made = composed("kal-kapolna", "kanazs")
    assert [offer.told for offer in made.offers] == [True]
    assert made.text.count("AS 269") == 1


def test_a_speed_restriction_is_offered_with_its_speed_and_limits(shift):
    shift.begin("kal-kapolna")
    restrict("kal-kapolna", "kal-kapolna-recsk", "310+00", "315+50")
    assert composed("kal-kapolna", "verpelet").offers == []
    assert composed("kal-kapolna", "bajpatak").offers[0].text == (
        "Sebességkorlátozás (Kál-Kápolna – Recsk-Parádfürdő): a 310+00 és a 315+50 sz. szelvények "
        "között legfeljebb 20 km/h sebességgel haladhat."
    )


def test_a_block_failure_is_offered_with_all_six_elements(shift):
    shift.begin("szajol")
    write("szajol", "block-failure", section="ketpo-mezotur", track="both")
    own = composed("szajol", "block-failure", train="7211", section="ketpo-mezotur")
    assert [item.source for item in own.items] == ["template"] * 6
    (offer,) = composed("mezotur", "free-text", train="7211").offers
    assert offer.text == " ".join(item.text for item in own.items)


def test_leaving_an_offer_out_takes_a_reason_that_stays_on_record(shift):
    shift.begin("szajol")
    key = f"fault:{write('szajol', 'fault', asset='as-42').ref}"
    with pytest.raises(Invalid) as refused:
        issue("szajol", "free-text", decisions={key: Decision(left_out=True, reason=" ")})
    assert list(refused.value.errors) == [key]
    order = issue("szajol", "free-text", decisions={key: Decision(True, "Jelzőőr fedezi.")})
    assert "AS 42" not in order.record.text
    assert order.issued.offers[0].left_out == "Jelzőőr fedezi."
    assert stale("szajol") == []
    first = issue("szajol", "free-text", decisions={key: Decision(after=0)})
    assert "AS 42" in items_of(first)[0]


def test_an_item_that_appears_changes_or_ends_makes_the_orders_on_its_route_stale(shift):
    shift.begin("kal-kapolna")
    deliver(issue("kal-kapolna", "verpelet"))
    deliver(issue("kal-kapolna", "bajpatak"))
    restriction = restrict("kal-kapolna", "kal-kapolna-recsk", "310+00", "315+50")
    assert stale("kal-kapolna") == [("2/2026", ["appeared"])]
    deliver(issue("kal-kapolna", "bajpatak", replaces="2"))
    assert stale("kal-kapolna") == []
    restriction = correct(restriction, restored_by="Pályamester")
    assert stale("kal-kapolna") == []
    restriction = correct(restriction, speed=10)
    assert stale("kal-kapolna") == [("3/2026", ["changed"])]
    void(restriction)
    assert stale("kal-kapolna") == [("3/2026", ["ended"])]


def test_a_stale_order_shows_where_it_was_issued_and_where_the_news_was_logged(shift):
    shift.begin("szajol", "martfu", "mezotur")
    issue("martfu", "free-text")
    write("szajol", "fault", asset="as-63")
    assert [len(stale(slug)) for slug in ("martfu", "szajol", "mezotur")] == [1, 1, 0]
    slip = render_to_string("orders/desk.html", {"post": post("szajol")})
    assert "AS 63" in slip
    assert "href" not in slip


def test_an_order_stops_being_live_when_its_train_is_back_or_after_a_day(shift):
    shift.begin("kal-kapolna")
    deliver(issue("kal-kapolna", "verpelet", train="35213", return_train="35214"))
    issue("kal-kapolna", "free-text", train="9")
    write("kal-kapolna", "fault", asset="as-503")
    write("kal-kapolna", "arrival-report", train="35213", place="verpelet")
    assert len(stale("kal-kapolna")) == 2
    write("kal-kapolna", "arrival-report", train="35214", place="kal-kapolna")
    assert stale("kal-kapolna") == [("2/2026", ["appeared"])]
    shift.at("+1441", swept=False)
    assert stale("kal-kapolna") == []


def test_the_desks_slips_cost_the_same_few_queries_however_many_orders_are_live(
    shift, django_assert_max_num_queries
):
    shift.begin("szajol")
    here = post("szajol")
    with django_assert_max_num_queries(2):
        assert render_to_string("orders/desk.html", {"post": here}).strip() == ""
    for train in range(1, 9):
        issue("szajol", "free-text", train=train)
    write("szajol", "fault", asset="as-42")
    render_to_string("orders/desk.html", {"post": here})
    with django_assert_max_num_queries(8):
        assert render_to_string("orders/desk.html", {"post": here}).count("data-stale-order") == 8
