"""Against npm's oidc-provider, which remembers who signed in and keeps to the letter."""

import re
import shutil
from pathlib import Path
from urllib.parse import urljoin

import pytest
import requests
from django_otp.oath import totp

from tests.support.servers import Server
from tests.support.shifts import person
from vulog.accounts import credentials, openid

pytestmark = [pytest.mark.django_db, pytest.mark.xdist_group("oidc-provider")]
FOLDER = Path(__file__).with_name("provider")
SECRET = "a+secret/with=every%41 awkward:sign~and&more"
CALLBACK = "http://testserver/accounts/openid/callback/"


class Provider(Server):
    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}"

    def command(self):
        installed = shutil.which("node") and (FOLDER / "node_modules/oidc-provider").is_dir()
        assert installed, "Node.js or oidc-provider is not installed; scripts/test installs them"
        return ["node", FOLDER / "serve.js", str(self.port), SECRET]

    def answers(self):
        try:
            return self.behave()
        except requests.ConnectionError:
            return False

    def behave(self, **quirks):
        return requests.post(f"{self.url}/quirks", json=quirks, timeout=30).ok


class Desk:
    """One browser, with its cookies of vulog and of the provider."""

    def __init__(self, client):
        self.client, self.at_provider = client, requests.Session()

    def sign_in(self, name, *, meddle=lambda address: address, query=""):
        """With no name it cancels. Returns the page that it ends on."""
        address = meddle(self.client.get(f"/accounts/openid/{query}").url)
        while not address.startswith(CALLBACK):
            answer = self._ask("GET", address)
            if 'name="logout"' in answer.text:  # It first signs the previous person out.
                inputs = re.findall(r'name="(\w+)" value="([^"]*)"', answer.text)
                action = re.search(r'action="([^"]+)"', answer.text)[1]
                answer = self._ask("POST", action, dict(inputs))
            elif answer.status_code == 200 and name is None:
                answer = self._ask("GET", f"{address}/abort")
            elif answer.status_code == 200:
                prompt = "login" if 'name="login"' in answer.text else "consent"
                answer = self._ask("POST", address, {"prompt": prompt, "login": name})
            address = urljoin(address, answer.headers["Location"])
        self.callback = address
        return self.client.get(address, follow=True)

    @property
    def seated(self):
        return self.client.get("/accounts/profile/").wsgi_request.user.username

    def _ask(self, method, address, data=None):
        return self.at_provider.request(
            method, address, data=data, allow_redirects=False, timeout=30
        )


@pytest.fixture(scope="module")
def provider():
    with Provider() as running:
        yield running


@pytest.fixture
def desk(client, provider, settings):
    provider.behave()
    settings.OIDC_ISSUER = provider.url
    settings.OIDC_RP_CLIENT_ID, settings.OIDC_RP_CLIENT_SECRET = "vulog-RS256", SECRET
    return Desk(client)


@pytest.fixture(autouse=True)
def people(db):
    made = {name: person(name, "also") for name in ("anna", "bela")}
    for name, one in made.items():
        one.email = f"{name}@vasut.invalid"
        one.save()
    return made


@pytest.fixture
def device(people):
    made = credentials.offer_second_factor(people["anna"])
    made.confirmed = True
    made.save()
    return made


@pytest.mark.parametrize("algorithm", ["RS256", "PS256", "ES256", "EdDSA", "HS256"])
def test_each_algorithm_signs_in_with_an_awkward_secret(desk, settings, algorithm):
    settings.OIDC_RP_CLIENT_ID, settings.OIDC_RP_SIGN_ALGO = f"vulog-{algorithm}", algorithm
    page = desk.sign_in("anna", query="?next=/accounts/profile/")
    assert (desk.seated, page.wsgi_request.path) == ("anna", "/accounts/profile/")


def test_after_signing_out_the_next_person_is_asked_who_they_are(desk):
    desk.sign_in("anna")
    desk.client.post("/accounts/logout/")
    desk.sign_in("bela")
    assert desk.seated == "bela"


def test_a_login_that_the_provider_only_remembers_is_refused(desk, provider, caplog):
    desk.sign_in("anna")
    desk.client.post("/accounts/logout/")
    provider.behave(ahead=100)
    page = desk.sign_in(
        "bela", meddle=lambda to: to.replace("prompt=login&max_age=0", "max_age=9999")
    )
    assert not desk.seated
    assert "nem kért új belépést" in page.text
    assert "auth_time is from before" in caplog.text


@pytest.mark.parametrize("ahead", [1, 90, -90])
def test_the_clocks_may_differ_a_little(desk, provider, ahead):
    provider.behave(ahead=ahead)
    desk.sign_in("anna")
    assert desk.seated == "anna"


@pytest.mark.parametrize(
    ("quirks", "changed", "logged"),
    [
        ({"ahead": 900}, {}, "not yet valid"),
        ({"userinfoSub": "bela"}, {}, "userinfo's sub"),
        ({}, {"OIDC_RP_CLIENT_SECRET": "mistyped"}, "invalid_client"),
        ({}, {"OIDC_RP_CLIENT_ID": "vulog-PS256"}, "signed with PS256"),
    ],
)
def test_a_failure_is_logged_with_its_cause(
    desk, provider, settings, caplog, quirks, changed, logged
):
    provider.behave(**quirks)
    for name, value in changed.items():
        setattr(settings, name, value)
    assert "Lépjen be jelszóval" in desk.sign_in("anna").text
    assert not desk.seated
    assert logged in caplog.text
    assert settings.OIDC_RP_CLIENT_SECRET not in caplog.text


@pytest.mark.parametrize("query", ["error=access_denied", "error=x&state=y", "code=x&state=y", ""])
def test_a_stray_callback_signs_nobody_out(desk, query):
    desk.sign_in("anna")
    assert "már nem érvényes" in desk.client.get(f"{CALLBACK}?{query}", follow=True).text
    assert desk.seated == "anna"


def test_a_callback_works_once(desk):
    desk.sign_in("anna")
    desk.client.post("/accounts/logout/")
    desk.client.get(desk.callback)
    assert not desk.seated


def test_cancelling_says_so_and_changes_nothing(desk):
    desk.sign_in("anna")
    page = desk.sign_in(None, query="?next=/accounts/profile/")
    assert "megszakította" in page.text
    assert page.context["next"] == "/accounts/profile/"
    assert desk.seated == "anna"


@pytest.mark.parametrize(
    ("claims", "trusted", "seated"),
    [({}, False, ""), ({}, True, "anna"), ({"email_verified": False}, True, "")],
)
def test_a_setting_stands_in_for_a_missing_email_verified(
    desk, provider, settings, claims, trusted, seated
):
    provider.behave(claims=claims)
    settings.OIDC_TRUST_EMAIL = trusted
    desk.sign_in("anna")
    assert desk.seated == seated


def test_the_second_factor_is_asked_for(desk, device):
    asking = desk.sign_in("anna", query="?next=/accounts/profile/").wsgi_request.path
    assert not desk.seated
    assert "A kód nem jó" in desk.client.post(asking, {"code": "x"}).text
    assert not desk.seated
    device.throttle_reset()
    assert desk.client.post(asking, {"code": totp(device.bin_key)}).url == "/accounts/profile/"
    assert desk.seated == "anna"


def test_a_sign_in_left_waiting_for_its_code_lapses(desk, device, monkeypatch):
    monkeypatch.setattr(openid, "CODE_SECONDS", -1)
    assert "már nem érvényes" in desk.sign_in("anna").text
    desk.client.post("/accounts/openid/code/", {"code": totp(device.bin_key)})
    assert not desk.seated


def test_a_setting_leaves_the_second_factor_to_the_provider(desk, device, settings):
    settings.OIDC_HAS_SECOND_FACTOR = True
    desk.sign_in("anna")
    assert desk.seated == "anna"
