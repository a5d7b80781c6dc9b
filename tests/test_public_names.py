"""The Python names in docs/public-names.md exist, and take what they took in 1.0.0."""

import re
from importlib import import_module
from inspect import Parameter, signature
from pathlib import Path

import pytest

PAGE = Path(__file__).parents[1] / "docs" / "public-names.md"
FIRST_PARAMETERS = {
    "record_entry": "author post duty values key options",
    "correct_entry": "author record values reason key options",
    "void_entry": "author record reason key",
    "add_person": "by username profile key",
    "change_person": "by person profile key",
    "set_active": "by person active key",
    "reset_password": "by person password key",
    "set_exams": "by person exams key",
    "configure_post": "by post on_paper supervisor_email key",
    "set_time_limit": "by name minutes key",
    "import_staff": "by content code_page preview",
    "read_scope": "person asked",
    "request_export": "person asked key pdf xlsx proof",
    "write_bundle": "path plan progress",
    "verify": "path fingerprints kept heads",
    "audit_now": "",
    "verdict_on": "book",
}


@pytest.fixture(scope="module")
def listed():
    rows = re.findall(r"^\| `([a-z_.]+)` \| (`.*?`) \|", PAGE.read_text(), re.MULTILINE)
    return {
        name: getattr(import_module(module), name)
        for module, names in rows
        for name in re.findall(r"`(\w+)`", names)
    }


@pytest.mark.parametrize("name", FIRST_PARAMETERS)
def test_a_function_takes_what_it_took_and_needs_nothing_more(listed, name):
    parameters, first = signature(listed[name]).parameters, FIRST_PARAMETERS[name].split()

    assert [one for one in parameters if one in first] == first
    assert all(p.default is not Parameter.empty for n, p in parameters.items() if n not in first)
