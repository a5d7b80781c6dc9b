"""Every route, by every kind of visitor. `pages` and `endpoints` say what each must get."""

from string import Formatter
from urllib.parse import quote, urlsplit

import pytest
from django.urls import get_resolver, resolve

from tests.security.access import OUTSIDERS, Route
from tests.security.books import HERE, MARKUP, NEXT_DOOR, ON_THE_LINE, PRIVATE
from tests.security.endpoints import ENDPOINTS
from tests.security.pages import PAGES
from tests.security.visitors import EVERYONE, Door, rolled_back
from tests.support.shifts import person

pytestmark = pytest.mark.xdist_group("walk")

ROUTES = [*PAGES, *ENDPOINTS]
ODD_IDS = ["0", str(2**63), "9" * 400, quote("٣²\n"), "0" * 8 + "-0000" * 3 + "-" + "0" * 12]
ODD_TEXT, HUGE = f"{MARKUP}\r\n\\%_*²", "9" * 30
ODD_PARAMETERS = dict.fromkeys(("page", "before", "limit", "amend"), (ODD_TEXT, HUGE))
ODD_PARAMETERS |= dict.fromkeys(("day", "first", "from"), (ODD_TEXT, "0001-01-01"))
ODD_PARAMETERS |= dict.fromkeys(("last", "to", "at"), (ODD_TEXT, "9999-12-31"))
NUMERIC_FIELDS = ("answers", "incoming", "own:after", "axle", "count", "minutes", "item", "time")


def each(routes):
    return pytest.mark.parametrize("route", list(routes), ids=str)


def ids_in(route):
    return [name for _text, name, _spec, _conversion in Formatter().parse(route.address) if name]


def patterns_under(resolver):
    for one in resolver.url_patterns:
        tails = patterns_under(one) if hasattr(one, "url_patterns") else [""]
        yield from (f"{one.pattern}{tail}" for tail in tails)


def test_every_route_has_a_stated_expectation(walk):
    paths = [urlsplit(route.address.format_map(walk.ids)).path for route in ROUTES]
    assert {resolve(path).route for path in paths} == set(patterns_under(get_resolver()))


@each(ROUTES)
def test_each_visitor_gets_exactly_what_is_stated(walk, route: Route):
    for method, access in (("get", route.get), ("post", route.post)):
        if access is None:
            continue
        answers = {name: walk.visit(name, method, route) for name in EVERYONE}
        assert {name: answer.outcome for name, answer in answers.items()} == access.answers, method
        for name, answer in answers.items():
            if name not in access.allowed:
                assert not answer.wrote, name
                assert name not in OUTSIDERS or not answer.shows(ON_THE_LINE), name
            elif method == "post":
                assert answer.wrote == route.writes, name
            else:
                assert answer.shows(route.shows), name


@each(route for route in ROUTES if not (route.get and route.post))
def test_the_other_method_opens_nothing_more(walk, route):
    method, stated = ("post", route.get) if route.get else ("get", route.post)
    for name in ("anonymous", "on_duty", "neighbour", "administrator", "read_only_token"):
        answer = walk.visit(name, method, route)
        assert answer.outcome in (405, stated.answers[name]), name
        assert not answer.wrote, name


@each(r for r in ROUTES if r.address.count("/posts/{post}/") and len(ids_in(r)) > 1)
def test_another_posts_ids_are_nothing_under_ones_own_address(walk, route):
    # A draft's id is the browser's own choice, so a foreign one is a conflict, not an unknown.
    on_drafts = {"/": 409, "/preview/": 200}.get(route.address.partition("{draft}")[2])
    for method, access in (("get", route.get), ("post", route.post)):
        if access:
            sent = {"tasks": "Saját."} if on_drafts else {}
            answer = walk.visit("neighbour", method, route, changed=sent, post=NEXT_DOOR)
            assert answer.status == ((method == "post" and on_drafts) or 404), method
            assert not (answer.wrote or answer.shows(ON_THE_LINE)), method


@each(r for r in ROUTES if r.get and r.get.allowed and ids_in(r) == ["post"] and "%" not in r.shows)
def test_a_neighbours_own_pages_hold_nothing_private_of_this_post(walk, route):
    """`Walk.visit` looks for the private text; this makes sure that there was a page to search."""
    like = "inspector" if route.get.allowed == ("inspector",) else route.get.allowed[0]
    name = {"on_duty": "neighbour", "inspector": "other_inspector"}.get(like, like)
    assert walk.visit(name, "get", route, post=NEXT_DOOR).outcome == route.get.answers[like]


@each(r for r in ROUTES if "/posts/{post}/" in r.address and "%" not in r.shows)
def test_a_grant_withdrawn_in_mid_shift_takes_nothing_from_the_post(walk, route):
    with rolled_back():
        person(HERE).posts.clear()
        for method, access in (("get", route.get), ("post", route.post)):
            if access and "on_duty" in access.allowed:
                assert walk.visit("on_duty", method, route).outcome == access.answers["on_duty"]


@each(r for r in ROUTES if r.get and "/posts/{post}/" in r.address)
def test_being_made_an_administrator_in_mid_shift_closes_the_books(walk, route):
    with rolled_back():
        account = person(HERE)
        account.role = "administrator"
        account.save()
        assert walk.visit("on_duty", "get", route).outcome == route.get.answers["administrator"]


@pytest.mark.postgresql
@each(route for route in ROUTES if ids_in(route))
def test_an_odd_id_is_never_a_server_error(walk, route):
    for method, access in (("get", route.get), ("post", route.post)):
        for name in ids_in(route) if access else ():
            for odd in ODD_IDS[:1] if name == "post" else ODD_IDS:
                walk.visit(access.allowed[0], method, route, **{name: odd})


@pytest.mark.postgresql
@each(route for route in ROUTES if route.query)
def test_an_odd_parameter_is_never_a_server_error(walk, route):
    for name in route.query:
        for odd in ODD_PARAMETERS.get(name, [ODD_TEXT]):
            walk.visit(route.get.allowed[0], "get", route, changed={name: odd})


@pytest.mark.postgresql
@each(route for route in PAGES if route.sent)
def test_an_odd_field_is_never_a_server_error(walk, route):
    """tests/api generates the API's odd bodies from its schema."""
    for name in route.form(walk.ids | {"username": ""}):
        for odd in [f"{MARKUP}\0", *[HUGE, HUGE * 200] * (name in NUMERIC_FIELDS)]:
            walk.visit(route.post.allowed[0], "post", route, changed={name: odd})


def test_no_form_is_taken_without_its_csrf_token(walk):
    door = Door(enforce_csrf_checks=True)
    for route in filter(lambda route: route.post, PAGES):
        visitor = walk.visitors[route.post.allowed[0]]
        ids = walk.ids | {"username": visitor.username}
        address = route.address.format_map(ids)
        answer = door.knock("post", address, route.form(ids), session=visitor.session)
        assert (answer.status, answer.wrote) == (403, False), route


def test_a_session_does_not_open_the_api(walk):
    session = walk.visitors["on_duty"].session
    opened = {
        route.address
        for route in ENDPOINTS
        for method in ("get", "post")
        if walk.door.knock(method, route.address.format_map(walk.ids), session=session).status
        != 401
    }
    assert opened == {"/api/v1/openapi.json", "/api/v1/no-such-thing/"}


def test_a_files_name_stays_inside_its_header(walk):
    downloads = [route for route in ROUTES if {"sha256", "position"} & set(ids_in(route))]
    assert len(downloads) == 3
    for route in downloads:
        headers = walk.visit("on_duty", "get", route).headers
        assert headers["Content-Disposition"] == (
            f'attachment; filename="{PRIVATE} \\"\'><kacsa> X-Kacsa: 1.png"'
        )


def test_a_static_file_carries_the_policy_too(walk):
    answer = walk.door.knock("get", "/static/base/icon.svg")
    assert (answer.status, "Content-Security-Policy" in answer.headers) == (200, True)
