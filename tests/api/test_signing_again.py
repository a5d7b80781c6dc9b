import pytest

from tests.api.calling import Caller, created, refusal
from tests.desk.test_signing_again import handed_over
from tests.orders.giving import deliver, issue
from tests.support.shifts import PASSWORD, dispatcher, person, write

CHANGE = {"values": {"remarks": "A kulcs hiányzik."}, "reason": "kimaradt"}


def signed(*usernames, password=PASSWORD):
    return [{"username": username, "password": password} for username in usernames]


@pytest.fixture
def correction(also):
    """The address that corrects a handover from `also` to `valto`."""
    return f"entries/{handed_over(person('valto', 'also')).ref}/correction"


def test_a_handover_is_corrected_with_both_passwords_which_are_not_stored(correction):
    incoming, sent = Caller(person("valto")), CHANGE | {"signatures": signed("valto", "also")}
    corrected = created(incoming.post(correction, key="k", **sent))
    assert "signed_again_by" in corrected["canonical"] and PASSWORD not in corrected["canonical"]
    assert created(incoming.post(correction, key="k", **sent)) == corrected


@pytest.mark.parametrize(
    ("signatures", "field"),
    [
        ([], "signatures"),
        (signed("valto"), "signatures"),
        (signed("valto", "valto"), "signatures.1.username"),
        (signed("valto", "senki"), "signatures.1.username"),
        (signed("valto") + signed("also", password="nem ez az"), "signatures.1.password"),
        ([{"username": "also"}], "signatures.0.password"),
    ],
)
def test_a_missing_or_wrong_signature_is_named(correction, signatures, field):
    answer = Caller(person("valto")).post(correction, **CHANGE, signatures=signatures)
    assert (answer.status_code, list(answer.json()["errors"])) == (422, [field])


@pytest.mark.parametrize(
    ("action", "sent"), [("correction", {"values": {"train": "55213"}}), ("void", {})]
)
def test_a_countersigned_entry_is_amended_with_the_name_again(shift, action, sent):
    shift.begin("kal-kapolna")
    path = f"entries/{write('kal-kapolna', 'key-issue', holder='Próba Pál').ref}/{action}"
    caller, sent = Caller(dispatcher("kal-kapolna")), sent | {"reason": "téves"}
    assert list(caller.post(path, **sent).json()["errors"]) == ["countersigned_by"]
    amended = created(caller.post(path, **sent, countersigned_by="Próba Pál"))
    assert '"signed_again_by":["Próba Pál"]' in amended["canonical"]


def test_a_delivery_of_countersigned_keys_is_voided_and_made_again(shift):
    shift.begin("kal-kapolna")
    order, caller = issue("kal-kapolna", "verpelet"), Caller(dispatcher("kal-kapolna"))
    delivery, path = deliver(order, receiver="Próba Pál"), f"posts/kal-kapolna/orders/{order.code}"
    sent = {"reason": "téves", "seen": delivery.ref}
    assert list(caller.post(f"{path}/delivery/void", **sent).json()["errors"]) == [
        "countersigned_by"
    ]
    sent["countersigned_by"] = "Próba Pál"
    assert created(caller.post(f"{path}/delivery/void", **sent))["amends"] == delivery.ref
    assert refusal(caller.post(f"{path}/delivery/void", **sent)) == (409, "stale")
    shown = caller.get(path).json()
    assert (shown["status"], shown["delivery"]) == ("issued", None)
    again = created(caller.post(f"{path}/delivery", values={"receiver": "Másik"}))
    assert caller.get(path).json()["delivery"]["ref"] == again["ref"]
