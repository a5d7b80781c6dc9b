import pytest

from tests.api.calling import Caller, created, refusal
from tests.orders.giving import deliver, issue
from tests.support.shifts import PASSWORD, dispatcher, write

pytestmark = pytest.mark.usefixtures("quick_print")
ORDERS = "posts/szajol/orders"


@pytest.fixture
def szajol(shift):
    shift.begin("szajol")
    return Caller(dispatcher("szajol"))


def test_a_supplement_goes_from_the_untold_notice_to_its_read_back(szajol):
    deliver(order := issue("szajol", "free-text", train="7210"))
    write("szajol", "fault", asset="as-42")
    (change,) = szajol.get(f"{ORDERS}/{order.code}/changes").json()
    draft = szajol.post(f"{ORDERS}/start", template="supplement", train="7210").json()
    seen = szajol.post(f"{ORDERS}/preview", **draft).json()["digest"]
    supplement = created(szajol.post(ORDERS, **draft, seen=seen, password=PASSWORD))
    assert supplement["supplements"] == order.record.ref
    assert supplement["items"][1] == {"text": change["text"], "source": "books"}
    path, receipt = f"{ORDERS}/{supplement['code']}/delivery", {"receiver": "Pál", "dictated": True}
    missed = szajol.post(path, values=receipt | {"items_read_back": [1]})
    assert list(missed.json()["errors"]) == ["items_read_back"]
    created(szajol.post(path, values=receipt | {"items_read_back": [1, 2]}))
    assert szajol.get(f"{ORDERS}/{order.code}/changes").json() == []


def test_cancelling_and_an_undelivered_withdrawal_show_in_the_status(szajol):
    deliver(held := issue("szajol", "free-text"))
    issue("szajol", "free-text", replaces="1")
    spare = issue("szajol", "free-text", train="7212")
    assert refusal(szajol.post(f"{ORDERS}/{held.code}/cancellation", reason="x")) == (409, "stale")
    created(szajol.post(f"{ORDERS}/{spare.code}/cancellation", reason="elírás"))
    listed = szajol.get(ORDERS).json()["results"]
    assert [(one["status"], one["withdrawal_undelivered"]) for one in listed] == [
        ("cancelled", False),
        ("issued", False),
        ("withdrawn", True),
    ]
