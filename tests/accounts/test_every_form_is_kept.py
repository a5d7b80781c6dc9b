"""Finds every form in the templates. test_typed_text.py shows what keeping does."""

import re
from pathlib import Path

import pytest

FOLDER = Path(__file__).parents[2] / "templates"
SOURCES = {path.relative_to(FOLDER).as_posix(): path.read_text() for path in FOLDER.rglob("*.html")}
FORMS = [
    (name, form)
    for name, source in SOURCES.items()
    for form in re.findall(r"<form\b.*?</form>", source, re.DOTALL)
]
LEFT_OUT = {
    "cab/countersign.html": "the tick that accepts a warning",
    "cab/phone/enter.html": "a code",
    "cab/phone/position.html": "where the train is now must be said afresh",
}


def frames_of(name):
    """The whole documents that the template ends up in."""
    if "<html" in SOURCES[name]:
        return {name}
    outer = re.findall(r'{% extends "([^"]+)"', SOURCES[name])
    outer = outer or [one for one in SOURCES if f'include "{name}"' in SOURCES[one] and one != name]
    return {frame for one in outer for frame in frames_of(one)}


def test_every_form_is_on_a_page_that_keeps_it():
    frames = {frame for name, _form in FORMS for frame in frames_of(name)}
    assert {"base.html", "cab/phone/frame.html"} <= frames
    assert [one for one in frames if 'include "parts/keeping.html"' not in SOURCES[one]] == []


def test_a_form_or_field_is_left_out_only_for_a_stated_reason():
    assert {name for name in SOURCES if "data-unkept" in SOURCES[name]} == set(LEFT_OUT)


def test_only_the_desk_has_forms_that_its_own_queue_keeps():
    assert {name.split("/")[0] for name, form in FORMS if "entry-form" in form} == {"desk"}


def test_every_field_has_a_name_to_be_kept_under():
    nameless = [
        (name, field)
        for name, form in FORMS
        for field in re.findall(r"<(?:input|select|textarea)\b[^>]*>", form)
        if "name=" not in field and "entry-form" not in form
    ]
    assert nameless == []


@pytest.mark.parametrize(("method", "reloads"), [("get", "true"), ("post", None)])
def test_the_sign_in_page_is_never_a_part_of_another(client, method, reloads):
    answer = getattr(client, method)("/audit/exports/", headers={"HX-Request": "true"})
    assert (answer.status_code, answer.content, answer.get("HX-Refresh")) == (401, b"", reloads)


@pytest.mark.parametrize(
    ("page", "back"),
    [
        ("http://testserver/office/people/1/", "/office/people/1/"),
        ("http://other.invalid/", "/office/people/1/unlock/"),
    ],
)
def test_signing_in_leads_back_to_the_page_of_the_form(client, page, back):
    answer = client.post("/office/people/1/unlock/", headers={"Referer": page})
    assert answer.url == f"/accounts/login/?next={back}"
