"""What a late entry, a correction or a void does to the permissions that came after it."""

import pytest

from tests.support.shifts import correct, void, write
from vulog.logbook.wrong_number import correct_train_number
from vulog.watch.models import Finding

POST = "kal-kapolna"
TWO_MOVE = "csak egy vonat lehet mozgásban"


@pytest.fixture(autouse=True)
def _on_duty(shift):
    shift.begin(POST, "kisterenye")


def permit(train, to="verpelet", **more):
    return write(POST, "departure-permit", train=train, to=to, **{"from": POST}, **more)


def made_ready(train):
    return [write(POST, duty, train=train) for duty in ("driver-check-in", "ready-report")]


def breaches():
    return [found.text for found in Finding.objects.filter(kind="rule-breach").order_by("pk")]


def test_a_late_permit_with_a_breach_of_its_own_still_puts_a_later_one_in_the_wrong(shift):
    made_ready("35215")
    shift.at("08:20")
    permit("35215")
    shift.at("08:25")
    permit("35213", occurred_at="08:10", override="élőszóban már kiadtam")

    own, later = breaches()
    assert "nem jelentkezett be" in own
    assert TWO_MOVE not in own
    assert TWO_MOVE in later


def test_the_finding_names_the_permit_that_rested_on_a_voided_entry(shift):
    _check_in, ready = made_ready("35213")
    shift.at("08:05")
    given = permit("35213")
    void(ready)

    (found,) = breaches()
    assert "nem jelentették készre" in found
    assert given.text in found


def test_a_permit_is_not_found_again_for_what_was_overridden(shift):
    check_in = write(POST, "driver-check-in", train="35213")
    shift.at("08:05")
    permit("35213", override="a készre jelentés úton van")
    correct(check_in, occurred_at="08:01")

    assert len(breaches()) == 1


def test_the_grantor_puts_a_number_right_and_the_partners_permit_is_no_breach(shift):
    made_ready("35217")
    grant = write("kisterenye", "line-grant", train="35217", to="kisterenye")
    shift.at("08:05")
    permit("35217", to="kisterenye")
    correct_train_number(
        author=grant.author, records=[grant], wrong="35217", right="35271", reason="elírás", key="k"
    )

    assert breaches() == []
