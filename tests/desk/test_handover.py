import pytest
from django_otp.plugins.otp_totp.models import TOTPDevice

from tests.desk.client import Desk, parsed, words
from tests.support.shifts import PASSWORD, person, post, write
from vulog.ledger.models import Record
from vulog.logbook.state.shifts import shift_at


@pytest.fixture
def relief(shift):
    shift.begin("also")
    write("also", "key-issue")
    return person("valto", "also", "szajol")


def form_at(desk, relief, **changes):
    (form,) = desk.page("handover/").xpath("//main//form")
    signed = {"incoming": relief.pk, "incoming_password": PASSWORD, "outgoing_password": PASSWORD}
    return dict(form.form_values()) | signed | changes


def hand_in(desk, form):
    return desk.client.post(desk.url + "handover/", form)


def test_both_sign_and_the_list_can_be_read_in_the_book_afterwards(relief):
    desk = Desk("also")
    form = form_at(desk, relief)
    assert hand_in(desk, form).url == desk.url
    assert shift_at(post("also")).person == relief
    assert desk.get("poll/").json()["person"] == "valto"
    write("also", "key-return")
    signed = words(desk.page("lines/traffic/3/"))
    assert "1. kulcs: tolatásvezető" in signed
    assert f"Jelszavával aláírta: {desk.person.name}, {relief.name}" in signed


def test_a_second_click_hands_over_once(relief):
    desk = Desk("also", relief)
    form = form_at(desk, relief)
    assert [hand_in(desk, form).status_code for _click in range(2)] == [302, 302]
    assert Record.objects.filter(duty="handover").count() == 1


@pytest.mark.parametrize("field", ["outgoing_password", "incoming_password"])
@pytest.mark.parametrize("typed", ["", "nem ez az"])
def test_a_password_that_fails_is_named_and_the_remarks_are_kept(relief, field, typed):
    desk = Desk("also")
    answer = hand_in(desk, form_at(desk, relief, remarks="Havazik.", **{field: typed}))
    assert parsed(answer.text).xpath("//*[@aria-invalid]/@name") == [field]
    assert "Havazik." in answer.text and PASSWORD not in answer.text
    assert shift_at(post("also")).person == desk.person


def test_a_list_that_has_changed_must_be_read_again(relief):
    desk = Desk("also")
    form = form_at(desk, relief)
    write("also", "work-permit")
    page = words(parsed(hand_in(desk, form).text))
    assert "közben változtak" in page and "munka végezhető" in page
    assert shift_at(post("also")).person == desk.person


def test_who_cannot_sign_is_relieved_with_a_reason(relief):
    desk = Desk("also", relief)
    hand_in(desk, form_at(desk, relief, outgoing_password="", relief_reason="rosszullét"))
    assert "A leváltás oka: rosszullét." in words(desk.part("book"))
    assert shift_at(post("also")).person == relief


def test_a_handover_does_not_sign_in_past_a_second_factor(relief):
    TOTPDevice.objects.create(user=relief, confirmed=True)
    desk = Desk("also")
    hand_in(desk, form_at(desk, relief))
    assert shift_at(post("also")).person == relief
    assert desk.get().url.startswith("/accounts/login/")


@pytest.mark.parametrize(
    ("slug", "asked"), [("szajol", {"codes_passed": "true"}), ("kiskore-tiszahid", {})]
)
def test_a_lines_own_handover_is_written_through_the_page(shift, slug, asked):
    shift.begin(slug)
    desk, relief = Desk(slug), person("valto", slug)
    assert set(asked) <= set(desk.page("handover/").xpath("//main//form//@name"))
    hand_in(desk, form_at(desk, relief, **asked))
    assert f"átvette {relief.name}" in words(desk.part("book"))
