import re
import uuid

import jsonschema
import pytest
from drf_spectacular.validation import validate_schema
from playwright.sync_api import expect

from tests.api.calling import refusal
from tests.support.shifts import PASSWORD, dispatcher, write


def test_the_schema_is_valid_and_knows_the_rulebooks_fields(also, client):
    assert client.get("/api/v1/openapi.json").status_code == 401
    document = also.client.get("/api/v1/openapi.json").json()
    validate_schema(document)
    entry = {"$ref": "#/components/schemas/NewEntryRequest", "components": document["components"]}
    fits = jsonschema.Draft4Validator(entry).is_valid
    assert fits({"duty": "key-return", "values": {"asset": ["test-key-1"]}})
    assert not fits({"duty": "key-return", "values": {"asset": ["test-crossing"]}})
    assert not fits({"duty": "note", "values": {"train": "7210"}})


def test_a_duty_describes_the_values_that_its_records_hold(also):
    duties = {one["duty"]: one for one in also.get("posts/also/duties").json()}
    assert duties["expected-departure"]["partners"] == ["felso"]
    assert duties["departure-permit"]["schema"]["required"] == ["train", "to"]
    for duty in ("expected-departure", "work-permit", "key-issue", "command-book", "fault"):
        jsonschema.validate(write("also", duty).values, duties[duty]["schema"])


def test_every_write_needs_a_key(also):
    paths = also.client.get("/api/v1/openapi.json").json()["paths"]
    writes = [path for path, item in paths.items() if "post" in item and "preview" not in path]
    # A crew has no account to keep keys under; tests/cab repeats each of its requests.
    writes = [path for path in writes if "/crew/" not in path]
    # Like a preview, it only reads.
    writes.remove("/api/v1/posts/{post}/orders/start/")
    # It writes in no book, and a repeat changes nothing.
    writes.remove("/api/v1/witness/reports/")
    assert len(writes) > 15
    for path in writes:
        path = path.replace("exports/{id}", f"exports/{uuid.uuid4()}")
        sent = also.client.post(re.sub(r"\{\w+\}", "1", path), {}, "application/json")
        assert refusal(sent) == (400, "key-required")


@pytest.mark.browser
def test_the_docs_page_calls_the_api_under_the_strict_policy(page_of, site):
    page, complaints, fetched = page_of(dispatcher("also")), [], []
    page.on("console", lambda message: message.type == "error" and complaints.append(message.text))
    page.on("request", lambda request: fetched.append(request.url))
    page.goto("/api/v1/tokens/")
    page.get_by_label("Mire használja").fill("próba")
    page.get_by_label("Jelenlegi jelszó").fill(PASSWORD)
    page.get_by_role("button", name="Token készítése").click()
    secret = page.locator("#secret").inner_text()
    page.get_by_role("link", name="Az API leírása").click()
    page.locator("button.authorize").click()
    by_token = page.locator(".auth-container", has_text="token")
    by_token.last.locator("input").fill(secret)
    by_token.last.locator("button[type=submit]").click()
    page.locator(".close-modal").click()
    page.locator("[id$=-list_posts] .opblock-summary-control").click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text('"slug": "also"')
    page.locator("[id$=-record_entry] .opblock-summary-control").click()
    expect(page.locator("[id$=-record_entry] .body-param__example")).to_contain_text('"note"')
    assert complaints == []
    assert all(address.startswith((site, "data:")) for address in fetched)
