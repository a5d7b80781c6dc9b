from datetime import date

import pytest

from tests.support.shifts import PASSWORD, dispatcher, findings, new_key, person, post, write
from vulog.logbook.handover import hand_over, open_matters
from vulog.logbook.state.shifts import shift_at
from vulog.network.signing import sign
from vulog.refusals import Invalid, NotAllowed, Stale


@pytest.fixture(autouse=True)
def _on_duty(shift):
    shift.begin("also")


def handed_over(**changes):
    usual = {
        "post": post("also"),
        "outgoing": sign(dispatcher("also"), PASSWORD),
        "incoming": sign(person("valto", "also"), PASSWORD),
        "seen": open_matters(post("also")).digest,
        "key": new_key(),
    }
    return hand_over(**usual | changes).record


def test_the_post_changes_hands_in_one_record_that_lists_all_that_is_open(shift):
    write("also", "departure-permit")
    write("also", "work-permit")
    write("also", "key-issue")
    write("also", "expected-departure", train="7212")
    shift.at("06:30")
    annex = handed_over().content["annex"]
    assert shift_at(post("also")).person.username == "valto"
    assert [signer["username"] for signer in annex["signed_by"]] == ["also", "valto"]
    assert annex["open"]["trains"] == ["7210 sz. vonat: úton van Alsóról Középsőre"]
    assert annex["open"]["items"] == ["Munkavégzés: Középsőn 07:00-ig munka végezhető."]
    assert annex["open"]["custody"] == ["1. kulcs: tolatásvezető"]
    assert "Felső nem jegyezte elő" in annex["open"]["findings"][0]


def test_a_train_is_listed_for_as_long_as_it_holds_track(shift):
    shift.begin("szajol")
    write("szajol", "line-grant", train="7210")
    write("szajol", "line-request", train="7212")
    write("szajol", "ready-report", train="7214")
    announced = "7212 sz. vonat: előreláthatóan 06:15-kor indul Tiszatenyőről Mezőtúrra"
    assert open_matters(post("szajol")).groups["trains"] == [
        "7210 sz. vonat: 06:00-kor engedélyt kapott Tiszatenyőről Mezőtúrra",
        announced,
    ]
    write("szajol", "arrival-report", train="7210", place="mezotur")
    assert open_matters(post("szajol")).groups["trains"] == [announced]


def test_nobody_signs_a_list_that_has_changed_since_it_was_read():
    seen = open_matters(post("also")).digest
    write("also", "work-permit")
    with pytest.raises(Stale):
        handed_over(seen=seen)


def test_both_signers_must_be_the_right_people():
    with pytest.raises(Invalid, match="jelszó"):
        sign(dispatcher("also"), "rossz")
    with pytest.raises(NotAllowed):
        handed_over(outgoing=sign(person("harmadik", "also"), PASSWORD))
    with pytest.raises(NotAllowed):
        handed_over(incoming=sign(person("idegen", "felso"), PASSWORD))
    with pytest.raises(NotAllowed):
        write("also", "handover", outgoing="a", incoming="b")


def test_a_dispatcher_who_cannot_sign_is_relieved_with_a_reason():
    with pytest.raises(Invalid, match="relief_reason"):
        handed_over(outgoing=None)
    record = handed_over(outgoing=None, relief_reason="Rosszul lett.")
    assert (record.author.username, record.text[-13:]) == ("valto", "Rosszul lett.")


@pytest.mark.parametrize(
    ("valid_until", "flagged"), [(date(2026, 3, 1), True), (date(2026, 3, 2), False)]
)
def test_taking_a_post_with_an_expired_exam_is_flagged(valid_until, flagged):
    taker = person("valto", "also", "felso")
    taker.qualifications.create(rulebook="test-line", valid_until=valid_until)
    taker.qualifications.create(rulebook="another-line", valid_until=date(2020, 1, 1))
    handed_over()
    write("felso", "shift-begin", author=taker)
    breaches = [
        ("rule-breach", "also", "handover", True),
        ("rule-breach", "felso", "shift-begin", True),
    ]
    assert findings() == breaches * flagged
