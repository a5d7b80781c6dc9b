"""The figures that docs/security.md states, at their edge."""

import pytest

from tests.support.shifts import void, write
from vulog.refusals import Invalid


@pytest.mark.parametrize(
    ("limit", "store"),
    [
        (300, lambda text: write("also", "key-issue", holder=text)),
        (10_000, lambda text: write("also", "note", text=text)),
        (1000, lambda text: void(write("also", "note"), reason=text)),
    ],
)
def test_text_is_kept_whole_up_to_its_limit_and_refused_beyond(shift, limit, store):
    shift.begin("also")
    with pytest.raises(Invalid, match=f"Legfeljebb {limit} karakter lehet, most {limit + 1}"):
        store("ő" * (limit + 1))
    assert "ő" * limit in store("ő" * limit).canonical


@pytest.mark.parametrize(("fields", "status"), [(1000, 200), (1001, 400)])
def test_a_form_has_at_most_a_thousand_fields(client, fields, status):
    form = "&".join(["a=1"] * fields)
    sent = client.post("/accounts/login/", form, "application/x-www-form-urlencoded")
    assert sent.status_code == status
