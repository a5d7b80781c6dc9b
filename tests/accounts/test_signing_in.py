from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.contrib.sessions.models import Session
from django.db.models import F
from django.test import Client, RequestFactory
from django_otp.oath import totp
from django_otp.plugins.otp_totp.models import TOTPDevice

from tests.support.shifts import PASSWORD, person
from vulog.accounts import credentials, tasks
from vulog.ledger.models import Record
from vulog.network.models import Role
from vulog.network.signing import client_address, sign
from vulog.refusals import Invalid, NotAllowed

pytestmark = pytest.mark.django_db
LOCKED = "Túl sok hibás jelszó"


@pytest.fixture
def dispatcher():
    return person("also", "also")


def log_in(client, password=PASSWORD, **more):
    return client.post("/accounts/login/", {"username": "also", "password": password, **more})


def is_in(client):
    return client.get("/accounts/profile/").status_code == 200


def guess(client, times=5):
    for _ in range(times):
        log_in(client, "találgatás")


def test_only_the_right_password_of_an_active_account_signs_in(client, dispatcher):
    assert "nem egyezik" in log_in(client, "rossz").text
    assert not is_in(client)
    log_in(client)
    assert is_in(client)
    dispatcher.is_active = False
    dispatcher.save()
    assert not is_in(client)
    assert "nem egyezik" in log_in(client).text


def test_signing_in_never_leads_to_another_site(client, dispatcher):
    assert log_in(client, next="//elsewhere.invalid/").url == "/"


def test_five_wrong_passwords_lock_for_ten_minutes(client, dispatcher):
    guess(client)
    assert LOCKED in log_in(client).text
    AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=11))
    log_in(client)
    assert is_in(client)


def test_a_stranger_at_the_same_address_cannot_lock_the_desk_out(dispatcher):
    desk, stranger = Client(), Client()
    log_in(desk)
    desk.post("/accounts/logout/")
    guess(stranger, 8)
    log_in(desk)
    assert is_in(desk)
    assert LOCKED in log_in(stranger).text


def test_strangers_cannot_try_a_password_on_every_name_nor_lock_the_desk_by_trying(dispatcher):
    desk, stranger = Client(), Client()
    log_in(desk)
    desk.post("/accounts/logout/")
    answers = [log_in(stranger, username=f"nev{number}").text for number in range(51)]
    assert [LOCKED in answer for answer in answers] == [False] * 50 + [True]
    assert LOCKED in log_in(stranger).text
    assert log_in(desk).status_code == 302
    assert log_in(Client(REMOTE_ADDR="127.0.0.2")).status_code == 302


def test_the_user_name_may_be_typed_with_capitals(client, dispatcher):
    assert log_in(client, username="Also").status_code == 302


def test_signing_is_throttled_and_no_typed_password_is_kept(client, dispatcher):
    log_in(client)
    change = {"new_password": "titkos-új-jelszó", "repeated": "titkos-új-jelszó"}
    for _ in range(5):
        client.post("/accounts/profile/", {"password": "találgatás", **change})
    assert LOCKED in client.post("/accounts/profile/", {"password": PASSWORD, **change}).text
    assert AccessAttempt.objects.get().post_data.strip("-\n") == ""


def test_an_administrator_lifts_a_lock_and_it_is_recorded(client, dispatcher):
    guess(client)
    with pytest.raises(NotAllowed):
        credentials.unlock(by=dispatcher, person=dispatcher)
    credentials.unlock(by=person("gazda", role=Role.ADMINISTRATOR), person=dispatcher)
    log_in(client)
    assert is_in(client)
    assert Record.objects.get(book="system").kind == "unlocked"


@pytest.mark.parametrize(
    ("proxies", "forwarded", "address"),
    [
        (0, "127.0.0.9", "127.0.0.1"),
        (1, "127.0.0.9, 127.0.0.5", "127.0.0.5"),
        (1, "x", "127.0.0.1"),
    ],
)
def test_a_forwarded_address_is_believed_only_from_our_proxy(settings, proxies, forwarded, address):
    settings.PROXY_COUNT = proxies
    assert client_address(RequestFactory().get("/", HTTP_X_FORWARDED_FOR=forwarded)) == address


def test_a_new_password_must_be_strong_and_ends_other_sessions(client, dispatcher):
    other = Client()
    log_in(client)
    log_in(other)
    for new, status in (("12345678901", 200), ("hajnali-személy-7210", 302)):
        change = {"password": PASSWORD, "new_password": new, "repeated": new}
        assert client.post("/accounts/profile/", change).status_code == status
    assert (is_in(client), is_in(other)) == (True, False)


def test_a_temporary_password_serves_only_to_set_a_new_one(client, dispatcher):
    dispatcher.has_temporary_password = True
    dispatcher.save()
    with pytest.raises(Invalid, match="Ideiglenes"):
        sign(dispatcher, PASSWORD)
    log_in(client)
    assert client.get("/").url == "/accounts/profile/"
    same = dict.fromkeys(("password", "new_password", "repeated"), PASSWORD)
    assert "nem lehet ugyanaz" in client.post("/accounts/profile/", same).text
    new = "hajnali-személy-7210"
    client.post("/accounts/profile/", {"password": PASSWORD, "new_password": new, "repeated": new})
    assert sign(dispatcher, new).person == dispatcher


def test_a_second_factor_is_asked_for_once_confirmed_and_a_code_works_once(client, dispatcher):
    log_in(client)
    assert "data:image/svg+xml" in client.get("/accounts/profile/second-factor/").text
    key = credentials.offer_second_factor(dispatcher).bin_key
    assert log_in(Client()).status_code == 302
    confirmation = {"password": PASSWORD, "code": f"{totp(key):06}"}
    assert client.post("/accounts/profile/second-factor/", confirmation).status_code == 302

    assert "kódját is" in log_in(Client()).text
    next_code = f"{totp(key, drift=1):06}"
    assert log_in(Client(), code=next_code).status_code == 302
    assert "A kód nem jó" in log_in(Client(), code=next_code).text

    client.post("/accounts/profile/second-factor/", {"password": PASSWORD})
    assert log_in(Client()).status_code == 302


def test_a_secret_that_was_only_looked_at_is_never_offered_again(client, dispatcher):
    log_in(client)
    address = "/accounts/profile/second-factor/"
    glimpsed, offered = (client.get(address).context["secret"] for _visit in range(2))
    assert glimpsed != offered
    assert client.post(address, {"password": PASSWORD, "code": "x"}).context["secret"] == offered


def test_wrong_codes_make_even_the_right_one_wait_until_an_administrator_unlocks(dispatcher):
    device = TOTPDevice.objects.create(user=dispatcher, throttling_failure_count=19)
    assert "A kód nem jó" in log_in(Client(), code="hibás").text
    assert "várni kell" in log_in(Client(), code=f"{totp(device.bin_key):06}").text
    credentials.unlock(by=person("gazda", role=Role.ADMINISTRATOR), person=dispatcher)
    assert log_in(Client(), code=f"{totp(device.bin_key):06}").status_code == 302


def test_only_expired_sessions_are_forgotten(client, dispatcher, settings):
    log_in(Client())
    Session.objects.update(expire_date=F("expire_date") - timedelta(hours=17))
    log_in(client)
    assert settings.CELERY_BEAT_SCHEDULE["forget-sessions"]["task"] == tasks.forget_sessions.name
    tasks.forget_sessions()
    assert (Session.objects.count(), is_in(client)) == (1, True)


def test_pages_carry_a_strict_policy_and_are_not_cached(client):
    headers = client.get("/accounts/login/").headers
    assert "default-src 'self'" in headers["Content-Security-Policy"]
    assert "unsafe" not in headers["Content-Security-Policy"]
    assert "no-store" in headers["Cache-Control"]


def test_the_interface_is_hungarian_until_english_is_asked_for(client):
    assert 'lang="hu"' in client.get("/accounts/login/", HTTP_ACCEPT_LANGUAGE="en").text[:60]
    client.post("/accounts/language/", {"language": "en"})
    assert 'lang="en"' in client.get("/accounts/login/").text[:60]


@pytest.mark.parametrize(
    ("content_type", "megabytes"),
    [("application/json", 1), ("multipart/form-data; boundary=x", 25)],
)
def test_an_oversized_request_is_refused_unread(client, content_type, megabytes):
    too_long = str(megabytes * 2**20 + 1)
    response = client.generic(
        "POST", "/accounts/login/", "x", content_type, CONTENT_LENGTH=too_long
    )
    assert (response.status_code, f"{megabytes} MB" in response.text) == (413, True)


def test_a_body_of_unknown_length_is_refused_rather_than_taken_for_empty(client):
    chunked = {"HTTP_TRANSFER_ENCODING": "chunked", "CONTENT_LENGTH": ""}
    response = client.generic("POST", "/api/v1/exports/", "{}", "application/json", **chunked)
    assert (response.status_code, "Content-Length" in response.text) == (411, True)


def test_the_log_names_the_address_that_guesses_and_nothing_that_it_typed(client, caplog):
    log_in(client, "találgatás", username="jelszo-rossz-helyen")
    assert "127.0.0.1" in caplog.text
    assert "találgatás" not in caplog.text and "rossz-helyen" not in caplog.text


def test_a_null_byte_in_the_address_is_refused(client):
    assert client.get("/accounts/login/?next=%00").status_code == 400
