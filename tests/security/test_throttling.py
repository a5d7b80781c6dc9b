"""Each form that takes a password, found in the routes' own table."""

import pytest
from django.conf import settings
from django.core.signing import get_cookie_signer

from tests.security.books import HERE
from tests.security.endpoints import ENDPOINTS
from tests.security.pages import PAGES
from tests.security.visitors import rolled_back
from tests.support.shifts import PASSWORD, new_key, person
from vulog.network.signing import FAILURES, KNOWN_BROWSER_COOKIE

pytestmark = pytest.mark.xdist_group("throttling")

LOCKED = "Túl sok hibás jelszó"
ROUTES = {route.address: route for route in (*PAGES, *ENDPOINTS)}
SIGNED = [
    (route, name)
    for route in ROUTES.values()
    for name in route.sent
    if route.sent[name] == PASSWORD
]
ISSUING = ROUTES["/posts/{post}/orders/drafts/{draft}/"]


def send(walk, name, route, cookies=None, **changed):
    """Unlike `Walk.visit`, it keeps what the request stored."""
    client, visitor = walk.door.client, walk.visitors[name]
    client.cookies.clear()
    client.cookies.load(cookies or {})
    options = {}
    if route.by_token:
        headers = {"Authorization": f"Bearer {visitor.token}", "Idempotency-Key": new_key()}
        options = {"headers": headers, "content_type": "application/json"}
    else:
        client.cookies[settings.SESSION_COOKIE_NAME] = visitor.session
    form = route.form(walk.ids) | changed
    return client.post(route.address.format_map(walk.ids), form, **options)


def guess_until_locked(*request, **changed):
    answers = [send(*request, **changed).text for _guess in range(FAILURES + 1)]
    assert [LOCKED in answer for answer in answers] == [False] * FAILURES + [True]


@pytest.mark.parametrize(("route", "field"), SIGNED, ids=str)
def test_after_five_wrong_passwords_the_right_one_is_refused(walk, route, field):
    with rolled_back():
        guess_until_locked(walk, "on_duty", route, **{field: "találgatás"})
        assert LOCKED in send(walk, "on_duty", route).text


def test_nobody_elses_guesses_keep_the_dispatcher_on_duty_from_signing(walk):
    login, wrong = ROUTES["/accounts/login/"], {"username": HERE, "password": "találgatás"}
    signer = get_cookie_signer(salt=KNOWN_BROWSER_COOKIE)
    once_used = {KNOWN_BROWSER_COOKIE: signer.sign(str(person(HERE).pk))}
    with rolled_back():
        guess_until_locked(walk, "anonymous", login, **wrong)
        guess_until_locked(walk, "anonymous", login, once_used, **wrong)
        guess_until_locked(walk, "neighbour", login, **wrong)
        guess_until_locked(
            walk, "off_duty", ROUTES["/posts/{post}/handover/"], outgoing_password="x"
        )
        guess_until_locked(walk, "on_duty", ROUTES["/api/v1/posts/{post}/orders/"], password="x")
        assert send(walk, "on_duty", ISSUING).status_code == 302
