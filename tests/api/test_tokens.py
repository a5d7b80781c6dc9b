import pytest
from django.test import Client

from tests.api.calling import Caller, refusal
from tests.support.shifts import PASSWORD, dispatcher, person
from vulog.api.models import Token
from vulog.ledger.models import Record
from vulog.network.models import Person, Role

PAGE = "/api/v1/tokens/"
FORM = {"name": "kijelző", "password": PASSWORD, "key": "k"}


def test_a_token_is_shown_once_and_kept_only_as_a_hash(shift, client):
    client.force_login(dispatcher("also"))
    secret = client.post(PAGE, FORM).context["secret"]
    program = Client(headers={"Authorization": f"Bearer {secret}"})
    assert program.get("/api/v1/posts/").json()[0]["slug"] == "also"
    assert secret not in client.post(PAGE, FORM).text
    assert secret not in str(Token.objects.values().get())
    assert secret not in Record.objects.get(kind="token-issued").canonical


def test_a_token_takes_the_password_and_is_not_for_administrators(shift, client):
    client.force_login(dispatcher("also"))
    assert list(client.post(PAGE, FORM | {"password": "rossz"}).context["form"].errors) == [
        "password"
    ]
    client.force_login(person("gazda", role=Role.ADMINISTRATOR))
    client.post(PAGE, FORM)
    assert not Token.objects.exists()


@pytest.mark.parametrize("by", ["also", "gazda"])
def test_its_owner_or_an_administrator_revokes_it(also, client, by):
    person("gazda", role=Role.ADMINISTRATOR)
    revocation = f"{PAGE}{Token.objects.get().pk}/revocation/"
    client.force_login(person("masik", "also"))
    assert (client.post(revocation).status_code, also.get("posts").status_code) == (404, 200)
    client.force_login(Person.objects.get(username=by))
    for _click in range(2):
        client.post(revocation)
    assert refusal(also.get("posts")) == (401, "authentication-failed")
    assert Record.objects.get(kind="token-revoked").author.username == by


@pytest.mark.parametrize("change", [{"is_active": False}, {"has_temporary_password": True}])
def test_a_token_rests_while_its_account_does(also, change):
    Person.objects.update(**change)
    assert also.get("posts").status_code == 401


def test_a_session_is_no_token_and_a_token_no_session(also, client):
    client.force_login(dispatcher("also"))
    assert refusal(client.get("/api/v1/posts/")) == (401, "not-authenticated")
    assert also.client.get(PAGE).status_code == 302


def test_a_read_only_token_reads_and_previews(also):
    reader = Caller(dispatcher("also"), may_write=False)
    assert reader.post("posts/also/entries/preview", duty="note").json()["errors"].keys() == {
        "text"
    }
    assert refusal(reader.write("also", "note", {"text": "x"})) == (403, "not-allowed")


def test_a_mistyped_address_answers_in_json(also):
    assert refusal(also.get("nincs")) == refusal(also.post("nincs")) == (404, "not-found")
