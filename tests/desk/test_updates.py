"""A desk is sent what has changed, and ends up with what a new desk would get."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.desk.client import Desk
from tests.support.shifts import correct, inspector, void, write
from vulog.desk.reading.kept_records import ROWS_ON_DESK
from vulog.desk.updates.drawings import forget_drawings
from vulog.desk.updates.patches import Part

MARKUP = st.lists(st.sampled_from(["<tr>", "<article ", "ő", "🚂", "\r\n", "a"])).map("".join)


def patched(old, patch):
    """As `static/desk/drawing.js` does it."""
    units = old.encode("utf-16-le")
    return "".join(
        one if isinstance(one, str) else units[2 * one[0] : 2 * one[1]].decode("utf-16-le")
        for one in patch
    )


class Browser:
    def __init__(self, desk):
        self.desk, self.version, self.parts = desk, "", {}
        self.ask()

    def ask(self):
        answer = self.desk.get("poll/", since=self.version)
        news = answer.json()
        self.version = news["version"]
        self.parts |= news["parts"]
        self.parts |= {n: patched(self.parts[n], patch) for n, patch in news["patches"].items()}
        return answer


@pytest.fixture
def desk(shift):
    shift.begin("also", "felso")
    return Desk("also")


def drawn_anew(desk):
    forget_drawings()
    return desk.get("poll/").json()["parts"]


@given(MARKUP, MARKUP)
def test_a_patch_turns_any_part_into_any_other(old, new):
    assert patched(old, Part(new).patch_from(Part(old).layout)) == new


def test_an_entry_in_a_full_book_comes_as_a_short_patch(desk):
    for train in range(ROWS_ON_DESK):
        write("also", "expected-departure", train=str(100 + train))
    browser = Browser(desk)
    write("also", "expected-departure", train="99")

    answer = browser.ask()

    assert not answer.json()["parts"]
    assert len(answer.content) < 10_000 < len(browser.parts["book"])
    assert browser.parts == drawn_anew(desk)


def test_patches_follow_a_confirmation_a_correction_and_a_void(desk):
    browser = Browser(desk)
    record = write("also", "expected-departure", departure="06:15")
    browser.ask()
    write("felso", "expected-departure", departure="06:15")
    browser.ask()
    record = correct(record, departure="06:20")
    browser.ask()
    void(record, "tévedés volt")
    assert "book" in browser.ask().json()["patches"]
    assert browser.parts == drawn_anew(desk)


def test_a_kept_book_shows_what_only_the_partner_or_the_fault_book_has_changed(desk):
    write("also", "expected-departure")
    browser = Browser(desk)
    write("felso", "expected-departure")
    browser.ask()
    assert "Felső: megvan" in browser.parts["book"]
    fault = write("also", "fault")
    browser.ask()
    assert fault.ref in browser.parts["book"]
    assert browser.parts == drawn_anew(desk)


def test_a_desk_that_missed_some_changes_gets_them_in_one_patch(desk):
    behind, other = Browser(desk), Browser(desk)
    for text in ("Egy.", "Kettő.", "Három."):
        write("also", "note", text=text)
        other.ask()
    assert "book" in behind.ask().json()["patches"]
    assert behind.parts == other.parts


def test_another_process_sends_whole_only_the_parts_that_differ(desk):
    browser = Browser(desk)
    write("also", "note")
    forget_drawings()
    assert list(browser.ask().json()["parts"]) == ["book"]
    assert browser.parts == drawn_anew(desk)


def test_a_shared_drawing_is_not_given_to_another_seat(desk):
    write("also", "note")
    assert "Javítás" in desk.get("poll/").json()["parts"]["book"]
    assert "Javítás" not in Desk("also", inspector("also")).get("poll/").json()["parts"]["book"]
