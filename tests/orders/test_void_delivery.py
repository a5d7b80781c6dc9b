"""A mistaken delivery is voided on the order's page, or through its entry in the log."""

from datetime import date

import pytest

from orders.actions.void_delivery import void_delivery
from orders.document.authenticity import check_order
from orders.history import Status, entries_written_by, history_of
from tests.audit.bundles import bundle, table
from tests.desk.client import Desk, parsed, words
from tests.orders.giving import deliver, issue
from tests.support.shifts import correct, dispatcher, findings, inspector, new_key, void, write
from vulog.audit.verify_audit import verify
from vulog.ledger.models import Record
from vulog.logbook.amendments import correct_entry, void_entry
from vulog.logbook.models import Custody
from vulog.logbook.state.rebuild import rebuild_state
from vulog.refusals import Invalid, NotAllowed, Stale

pytestmark = pytest.mark.usefixtures("quick_print")
POST, LEADER, RING = "kal-kapolna", "Próba tolatásvezető", "verpelet-key-ring"


@pytest.fixture
def order(shift):
    """Delivered with its keys, which the shunting leader has countersigned."""
    shift.begin(POST)
    order = issue(POST, "verpelet")
    shift.at("06:05")
    deliver(order, receiver=LEADER, key="first")
    shift.at("06:10")
    return order


def undo(order, **given):
    usual = {"author": dispatcher(order.post_id), "key": new_key(), "countersigned_by": LEADER}
    return void_delivery(order=order, reason="másik vonat volt", **usual | given)


def amend(action, entry, **given):
    usual = {"author": dispatcher(POST), "key": new_key(), "reason": "elírás"}
    return action(record=entry, countersigned_by=LEADER, **usual, **given).record


def holders():
    return dict(Custody.objects.filter(closed_at=None).values_list("asset", "holder"))


def standing():
    entries = Record.objects.standing().filter(book=f"{POST}.traffic").exclude(duty="shift-begin")
    return [entry.duty for entry in entries.order_by("pk")]


def entries_of(order):
    return entries_written_by(history_of(order).deliveries[-1])


def test_a_voided_delivery_leaves_nothing_standing_and_can_be_made_again(order, shift):
    delivery = history_of(order).delivery
    voided = undo(order)
    assert (voided.kind, voided.amends, voided.book_id) == ("void", delivery, f"{POST}.order")
    assert (history_of(order).status, standing(), holders()) == (Status.ISSUED, [], {})
    assert check_order(order.code).verdict == "genuine"

    again = deliver(order, receiver="Másik")
    assert history_of(order).delivery == again
    assert standing() == ["order-delivered", "key-issue"]
    held = holders()
    assert held[RING] == "Másik"
    rebuild_state(order.post.line_id)
    assert holders() == held

    undo(order, countersigned_by="Másik")
    shift.at("+1440")
    shift.at("+60")
    assert findings(duty="key-return") == []


def test_a_retry_writes_nothing_even_after_a_new_delivery(order):
    first = history_of(order).delivery
    voided = undo(order, key="once")
    with pytest.raises(Stale, match="már visszavonták"):
        undo(order)
    assert deliver(order, receiver=LEADER, key="first") == first
    assert history_of(order).delivery is None
    again = deliver(order, receiver=LEADER)
    assert undo(order, key="once") == voided
    with pytest.raises(Stale, match="újra kézbesítették"):
        undo(order, seen=first.ref)
    assert history_of(order).delivery == again


def test_only_the_person_on_duty_voids_and_only_what_was_delivered(order):
    with pytest.raises(NotAllowed):
        undo(order, author=inspector(POST))
    with pytest.raises(Stale, match="még nem kézbesítették"):
        undo(issue(POST, "free-text"))


def test_countersigned_keys_need_the_countersigner_again(order):
    count = Record.objects.count()
    with pytest.raises(Invalid) as refused:
        undo(order, countersigned_by="")
    assert (list(refused.value.errors), Record.objects.count()) == (["countersigned_by"], count)
    undo(order)
    assert entries_of(order)[1].entry.signed_again_by == (LEADER,)


def test_keys_that_came_back_stop_it_until_their_return_is_voided(order):
    returned = write(POST, "key-return", asset=RING)
    with pytest.raises(Stale, match=f"visszaérkezett .*{returned.number}. sor"):
        undo(order)
    assert history_of(order).status == Status.DELIVERED
    void(returned)
    undo(order)
    assert holders() == {}


def test_a_withdrawn_order_stays_withdrawn_and_its_replacement_keeps_the_keys(order):
    replacement = issue(POST, "verpelet", replaces=order.label)
    deliver(replacement, receiver=LEADER)
    with pytest.raises(Stale, match=replacement.label):
        undo(order)
    undo(replacement)
    undo(order)
    assert (history_of(order).status, holders()) == (Status.WITHDRAWN, {})
    with pytest.raises(Stale, match="visszavonták"):
        deliver(order)
    deliver(replacement, receiver=LEADER)
    assert RING in holders()
    assert table(bundle(posts=(POST,)), f"csv/{POST}.order.csv")[0]["Állapot"] == (
        "visszavonva: 4. sor"
    )


@pytest.mark.parametrize("corrected_first", [False, True])
def test_voiding_its_entry_in_the_log_voids_the_delivery_and_leaves_the_keys(
    order, corrected_first
):
    entry = entries_of(order)[0]
    void(correct(entry) if corrected_first else entry, "nem vette át")
    history = history_of(order)
    assert (history.status, history.events[-1].entry.reason) == (Status.ISSUED, "nem vette át")
    assert standing() == ["key-issue"]
    (notice,) = Desk(POST).page("orders/1/").xpath("//*[@data-still-out]")
    assert LEADER in words(notice)

    deliver(order, receiver=LEADER)
    assert standing() == ["key-issue", "order-delivered"]


def test_voiding_the_keys_alone_leaves_the_delivery_which_can_still_be_voided(order):
    amend(void_entry, entries_of(order)[1])
    assert (history_of(order).status, holders()) == (Status.DELIVERED, {})
    undo(order, countersigned_by="")
    assert standing() == []


@pytest.mark.parametrize(
    ("which", "change"),
    [
        (0, {"values": {"order_number": "2/2026"}}),
        (0, {"values": {"train": "55215"}}),
        (0, {"values": {"receiver": ""}}),
        (0, {"values": {}, "occurred_at": "06:02"}),
        (1, {"values": {"holder": "Másik"}}),
        (1, {"values": {"asset": ["beyond-recsk-key-ring"]}}),
    ],
)
def test_a_correction_cannot_contradict_the_order_book(order, which, change):
    count, held = Record.objects.count(), holders()
    with pytest.raises(Invalid, match="Vonja vissza a kézbesítést"):
        amend(correct_entry, entries_of(order)[which], **change)
    assert (Record.objects.count(), holders()) == (count, held)


def test_what_the_order_book_does_not_state_can_be_corrected_and_is_voided_too(order):
    keys = entries_of(order)[1]
    values = {"countersigner_role": "kocsirendező", "asset": keys.values["asset"][::-1]}
    amend(correct_entry, keys, values=values)
    assert "kocsirendező" in words(Desk(POST).page("orders/1/"))
    undo(order)
    assert (standing(), holders()) == ([], {})


@pytest.mark.parametrize("at_the_desk", [False, True])
def test_an_email_that_was_not_sent_is_owed_no_acknowledgement(shift, at_the_desk):
    shift.begin("szajol")
    order = issue("szajol", "e-mail")
    deliver(order)
    entry = correct(entries_of(order)[0])
    with pytest.raises(Invalid, match="Vonja vissza a kézbesítést"):
        correct(entry, timetable_id="1/1")
    if at_the_desk:
        void(entry)
    else:
        undo(order)
    shift.at("+600")
    assert (history_of(order).status, findings()) == (Status.ISSUED, [])


def test_an_export_of_the_day_shows_a_later_void_and_verifies(order, shift, client):
    def states():
        path = bundle(posts=(POST,), first=date(2026, 3, 2), last=date(2026, 3, 2))
        verify(path)
        return [row["Állapot"] for row in table(path, f"csv/{POST}.order.csv")]

    shift.at("00:30")
    undo(order)
    assert states() == ["kézbesítése visszavonva: 3. sor", "visszavonva: 3. sor", ""]
    deliver(order)
    assert states() == ["kézbesítve: 4. sor", "visszavonva: 3. sor", "", ""]

    client.force_login(inspector(POST), backend="vulog.accounts.sessions.PasswordBackend")
    assert f'data-ref="{POST}.order/1"' in client.get(f"/audit/records/{POST}.order/3/").text
    story = client.get(f"/audit/train/?train={order.record.train}&from=2026-03-02").text
    assert f'data-ref="{POST}.order/3"' in story
    assert "másik vonat volt" in words(Desk(POST).page("lines/order/3/"))


def test_the_page_keeps_the_reason_until_the_void_goes_through(order):
    desk = Desk(POST)
    (form,) = desk.page("orders/1/").xpath("//details//form")
    sent = dict(form.form_values()) | {"reason": "<másik> vonat"}
    refused = parsed(desk.client.post(form.action, sent).text)
    assert refused.xpath("//details[@open]//*[@aria-invalid]/@name") == ["countersigned_by"]
    assert refused.xpath("//*[@name='reason']/@value") == ["<másik> vonat"]

    for _click in range(2):
        assert desk.client.post(form.action, sent | {"countersigned_by": LEADER}).status_code == 302
    page = desk.page("orders/1/")
    assert page.xpath("//@data-status") == ["issued"]
    assert len(page.xpath("//del")) == 3
    assert "már visszavonták" in desk.client.post(form.action, sent | {"key": "new"}).text


def test_the_form_of_a_voided_delivery_does_not_pass_for_a_new_one(shift):
    shift.begin(POST)
    order, desk, sent = issue(POST, "free-text"), Desk(POST), {"key": "k", "receiver": LEADER}
    desk.client.post(f"{desk.url}orders/1/", sent)
    assert not desk.page("orders/1/").xpath("//*[@name='countersigned_by']")
    undo(order, countersigned_by="")
    answer = desk.client.post(f"{desk.url}orders/1/", sent)
    assert answer.status_code == 409
    (form,) = parsed(answer.text).find_class("order-delivery")
    desk.client.post(form.action, dict(form.form_values()))
    assert LEADER in history_of(order).delivery.text
