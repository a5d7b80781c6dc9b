import hashlib

from django.core.files.uploadedfile import SimpleUploadedFile

from tests.api.calling import Caller, created, refusal
from tests.printing.reading import text_of
from tests.support.shifts import PASSWORD, dispatcher, inspector
from vulog.audit.verify_audit import verify

FAULT = {"asset": "AS 42", "description": "sötét", "effect": "unusable"}
PHOTO = b"\x89PNG\r\n\x1a\n a crossing"


def test_a_fault_from_its_report_to_its_restoration(also):
    ref = created(also.post("posts/also/faults", values=FAULT))["ref"]
    twice = also.post("posts/also/faults", values=FAULT)
    assert (refusal(twice), twice.json()["refs"]) == ((409, "already-open"), [ref])
    path = f"posts/also/faults/{ref}"
    created(also.post(f"{path}/calls", values={"told": ["signalling-dispatcher"]}))
    (fault,) = also.get("posts/also/faults", open="true", asset="test-crossing").json()["results"]
    mended = {"restoration": "izzócsere", "restored_by": "műszerész", "restriction_remains": False}
    assert refusal(also.post(f"{path}/restoration", values=mended, seen=ref)) == (409, "stale")
    created(also.post(f"{path}/restoration", values=mended, seen=fault["version"]))
    history = also.get(path).json()
    assert [line["duty"] for line in history["lines"]] == ["fault", "fault-call", "fault-restored"]
    assert also.get("posts/also/faults", open="true").json()["results"] == []


def test_an_attachment_comes_back_as_it_went_in(also):
    path = f"posts/also/faults/{created(also.post('posts/also/faults', values=FAULT))['ref']}/files"
    sent = {"files": [SimpleUploadedFile("sorompó.png", PHOTO)]}
    created(also.client.post(f"/api/v1/{path}/", sent, headers={"Idempotency-Key": "k"}))
    assert also.get(f"{path}/{hashlib.sha256(PHOTO).hexdigest()}").getvalue() == PHOTO
    assert also.get(f"{path}/{'0' * 64}").status_code == 404


def test_an_order_is_previewed_signed_printed_and_delivered(shift):
    shift.begin("szajol")
    szajol, orders = Caller(dispatcher("szajol")), "posts/szajol/orders"
    templates = szajol.get("posts/szajol/order-templates").json()
    sections = {one["template"]: one["section"] for one in templates}
    assert (sections["free-text"], sections["block-failure"]) == ("", "13.7. pont")
    draft = {
        "template": "free-text",
        "values": {"train": "7210", "from": "szajol", "to": "mezotur", "tasks": "Lassan haladjon."},
        "own_items": [{"text": "Kétpón álljon meg."}],
    }
    seen = szajol.post(f"{orders}/preview", **draft).json()
    assert seen["errors"] == {}
    signed = draft | {"seen": seen["digest"], "password": PASSWORD}
    assert list(szajol.post(orders, **signed | {"password": "x"}).json()["errors"]) == ["password"]
    assert refusal(szajol.post(orders, **signed | {"own_items": []})) == (409, "stale")
    order = created(szajol.post(orders, key="k", **signed))
    assert (order["label"], created(szajol.post(orders, key="k", **signed))) == ("1/2026", order)
    pdf = szajol.post(f"{orders}/{order['code']}/prints").getvalue()
    assert hashlib.sha256(pdf).hexdigest() == order["file"]["sha256"]
    assert "Kétpón álljon meg." in text_of(pdf)
    created(szajol.post(f"{orders}/{order['code']}/delivery", values={"receiver": "Mozdonyvezető"}))
    assert [one["status"] for one in szajol.get(orders).json()["results"]] == ["delivered"]


def test_an_export_is_a_bundle_that_verifies_and_is_its_owners_alone(also, tmp_path):
    inspecting = Caller(inspector("also"))
    export = created(inspecting.post("exports", filter={"post": ["also"], "from": "2026-03-02"}))
    assert inspecting.get("exports").json()["results"] == [export]
    bundle = tmp_path / "audit.zip"
    bundle.write_bytes(inspecting.get(f"exports/{export['id']}/file").getvalue())
    assert hashlib.sha256(bundle.read_bytes()).hexdigest() == export["sha256"]
    verify(bundle)
    assert also.get(f"exports/{export['id']}/file").status_code == 404
    assert refusal(also.post("exports", filter={"post": ["felso"]})) == (403, "not-allowed")


def test_a_cancelled_export_has_no_file(also):
    export = created(also.post("exports", xlsx=True))
    assert created(also.post(f"exports/{export['id']}/cancellation"))["status"] == "cancelled"
    assert refusal(also.get(f"exports/{export['id']}/file")) == (409, "stale")
