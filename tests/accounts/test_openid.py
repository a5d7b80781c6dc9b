"""Against a real OpenID Connect provider on loopback."""

import pytest
import requests
from oidc_provider_mock import run_server_in_thread

from tests.support.shifts import person

pytestmark = [pytest.mark.django_db, pytest.mark.filterwarnings("ignore::DeprecationWarning")]
EMAIL = "also@vasut.invalid"


@pytest.fixture
def provider(settings):
    with run_server_in_thread(require_nonce=True) as server:
        settings.OIDC_ISSUER = f"http://localhost:{server.server_port}"
        settings.OIDC_RP_CLIENT_ID, settings.OIDC_RP_CLIENT_SECRET = "vulog", "client-secret"
        yield settings.OIDC_ISSUER


@pytest.fixture
def dispatcher():
    someone = person("also", "also")
    someone.email = EMAIL
    someone.save()
    return someone


def sign_in(client, provider, *, meddle=lambda address: address, **claims):
    requests.put(f"{provider}/users/subject", json=claims, timeout=30).raise_for_status()
    consent = meddle(client.get("/accounts/openid/").url)
    back = requests.post(consent, data={"sub": "subject"}, allow_redirects=False, timeout=30)
    client.get(back.headers["Location"])
    return client.get("/accounts/profile/").status_code == 200


def test_a_verified_address_signs_its_account_in_until_it_is_deactivated(
    client, provider, dispatcher
):
    assert sign_in(client, provider, email=EMAIL.upper(), email_verified=True)
    dispatcher.is_active = False
    dispatcher.save()
    assert client.get("/accounts/profile/").status_code == 302


@pytest.mark.parametrize(
    "claims",
    [{"email": EMAIL}, {"email": "mas@vasut.invalid", "email_verified": True}, {"email": ""}],
)
def test_an_unverified_or_unknown_address_does_not(client, provider, dispatcher, claims):
    assert not sign_in(client, provider, **claims)
    assert "nem sikerült" in client.get("/accounts/login/").text


def test_a_token_for_another_login_is_refused(client, provider, dispatcher):
    def other_nonce(address):
        return address.replace("nonce=", "nonce=x")

    assert not sign_in(client, provider, meddle=other_nonce, email=EMAIL, email_verified=True)


def test_with_the_provider_down_the_password_is_offered(client, settings):
    with run_server_in_thread() as server:
        settings.OIDC_ISSUER = f"http://localhost:{server.server_port}/nothing-here"
        assert "Lépjen be jelszóval" in client.get("/accounts/openid/", follow=True).text


def test_it_is_off_until_configured(client):
    assert client.get("/accounts/openid/").status_code == 404
    assert "központi" not in client.get("/accounts/login/").text
