"""The pages without a script, the API, the paper, and where a secret must never be."""

import json
from datetime import date
from io import BytesIO

import lxml.html
import pytest
from django.apps import apps
from django.test import Client

from cab import codes
from cab.views.phone import COOKIE
from orders.selectors import file_of
from tests.api.calling import Caller, created, refusal
from tests.audit.bundles import bodies, bundle, members
from tests.cab.riding import KAL, NAME, TRAIN, code_for, reading, send, short_order, switch_on
from tests.faults.acting import sign_in
from tests.printing.reading import text_of
from tests.support.shifts import dispatcher, inspector, write
from vulog.audit.verify_audit import verify
from vulog.operations.backups.tables import dump_table

TEXT = "Álljon meg <b>Verpeléten</b>."


def fields_of(response, form):
    return dict(lxml.html.fromstring(response.text).get_element_by_id(form).form_values())


def test_the_page_works_without_a_script_and_keeps_what_was_typed(morning, client):
    send(order := short_order(tasks=TEXT))
    assert client.get("/cab/").cookies[COOKIE]["httponly"]
    wrong = client.post("/cab/enter/", {"code": "12 34"})
    assert (wrong.status_code, fields_of(wrong, "enter")["code"]) == (422, "12 34")
    entered = client.post("/cab/enter/", {"code": code_for(order)}, follow=True)
    assert not any(word in entered.text for word in (TRAIN, "Álljon"))

    position = {"train": TRAIN, "place": KAL, "standing": "yes"}
    shown = client.post("/cab/position/", position, follow=True)
    assert "&lt;b&gt;Verpeléten" in shown.text
    assert "Álljon" not in lxml.html.fromstring(shown.text).get_element_by_id("kept").text_content()
    sign = lxml.html.fromstring(shown.text).xpath("//form[@data-to-sign]/@id")[0]
    form = fields_of(shown, sign) | {"name": NAME}
    unticked = client.post("/cab/receipt/", form)
    assert "Hiányzik: 1." in unticked.text
    assert fields_of(unticked, sign)["name"] == NAME
    answers = [client.post("/cab/receipt/", form | {"items": 1}, follow=True) for _tap in range(2)]
    assert "megérkezett" in answers[0].text
    assert "már visszaigazolta" in answers[1].text

    seen = lxml.html.fromstring(answers[1].text).get_element_by_id("screen").get("data-version")
    assert client.get("/cab/", {"seen": seen}).status_code == 204
    send(short_order())
    assert client.get("/cab/", {"seen": seen}).status_code == 200


def test_a_countersignature_is_asked_for_with_the_duty_s_own_form(shift, quick_print, client):
    shift.begin("csabacsud")
    switch_on("csabacsud")
    order = short_order(at="csabacsud")
    address = f"/posts/csabacsud/orders/{order.record.number}/cab/countersign/track-situation/"
    left = {"key": "k", "vehicles": "31 55 1234", "braked": "false"}
    assert sign_in(Client(), inspector("csabacsud")).post(address, left).status_code == 403
    warned = sign_in(client, dispatcher("csabacsud")).post(address, left)
    assert (warned.status_code, "fékkel és kulccsal" in warned.text) == (422, True)
    sent = client.post(address, left | {"despite_warnings": "on"}, follow=True)
    assert "befékezés nélkül" in sent.text


def test_the_api_covers_both_ends(morning):
    order, desk = short_order(tasks=TEXT), Caller(dispatcher(KAL))
    cab, secret = f"posts/{KAL}/orders/{order.code}/cab", codes.new_phone_secret()
    phone = Client(headers={"Authorization": f"Bearer {secret}"})

    def crew(path, **body):
        return phone.post(f"/api/v1/crew/{path}/", body, "application/json")

    first, retry = (created(desk.post(f"{cab}/sendings", key="k")) for _try in range(2))
    assert first == retry
    assert Caller(dispatcher(KAL), may_write=False).get(cab).json()["code"] == ""
    assert crew("code", code=desk.get(cab).json()["code"]).json()["must_state"]
    assert refusal(crew("position", train="1", place=KAL, standing=True)) == (409, "stale")
    assert "Eltérő" in desk.get(cab).json()["phone"]["mismatch"]["text"]
    (shown,) = crew("position", train=TRAIN, place=KAL, standing=True).json()["to_sign"]
    assert shown["items"] == [{"text": TEXT, "origin": "template"}]
    form = {"sending": shown["sending"], "text_sha256": shown["text_sha256"], "items": [1]}
    assert [crew("receipts", name=NAME, **form).json()["new"] for _tap in range(2)] == [True, False]
    assert desk.get(cab).json()["sendings"][0]["stage"] == "confirmed"

    key = {"asset": ["kal-kapolna-mobile-phone"], "train": TRAIN}
    created(desk.post(f"{cab}/countersignatures", duty="key-issue", values=key))
    assert phone.get("/api/v1/crew/").json()["must_state"]
    refusals = [refusal(crew("code", code="0" * 12)) for _try in range(11)]
    assert refusals[-2:] == [(422, "invalid"), (429, "too-many-tries")]


@pytest.mark.parametrize("on", [True, False])
def test_the_paper_has_the_qr_code_only_where_the_cab_is_on(shift, on):
    shift.begin(KAL)
    switch_on(KAL, on=on)
    assert ("A menet oldala" in text_of(file_of(short_order()))) == on


def test_no_table_export_or_log_holds_the_code_or_the_phones_secret(morning, caplog):
    caplog.set_level("DEBUG")
    driver = reading(order := short_order())
    code = code_for(order)
    driver.sign()
    write(KAL, "note")
    tables = BytesIO()
    for model in apps.get_models():
        if model._meta.managed:
            dump_table(model, tables)
    exported = b"".join(members(bundle(posts=(KAL,))).values())
    assert json.dumps("cab-receipt").encode() in exported
    everything = tables.getvalue() + exported + caplog.text.encode()
    for secret in (code, code.replace(" ", ""), driver.secret):
        assert secret.encode() not in everything


def test_a_days_bundle_holds_the_receipt_that_came_after_midnight(morning):
    morning.at("23:58")
    driver = reading(short_order())
    morning.at("00:02")
    driver.sign()
    path = bundle(posts=(KAL,), first=date(2026, 3, 2), last=date(2026, 3, 2))
    kinds = [body["kind"] for body in bodies(path, f"records/{KAL}.order.jsonl")]
    assert kinds[-2:] == ["cab-receipt", "order-delivery"]
    assert verify(path).established
