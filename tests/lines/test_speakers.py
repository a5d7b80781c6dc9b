"""A formula ends with the name of who said it, whichever end logs it first."""

import pytest

from tests.support.shifts import correct, dispatcher, write
from vulog.rulebook.models import Duty

ASKER_AND_GRANTER = [
    ("mezotur", "szajol"),
    ("kal-kapolna", "kisterenye"),
    ("kiskore", "kunhegyes"),
]


def ends_with_name_of(record, slug):
    name = dispatcher(slug).name
    return name in record.text and record.content["speaker"] == name


@pytest.mark.parametrize("reply", ["line-grant", "line-refusal"])
@pytest.mark.parametrize("asker, granter", ASKER_AND_GRANTER)
def test_the_reply_to_ones_own_request_bears_the_partners_name(shift, asker, granter, reply):
    shift.begin(asker, granter)
    train = write(asker, "line-request").train
    heard = write(asker, reply, train=train, override="próba", partners=[granter])
    said = write(granter, reply, train=train, partners=[asker])
    assert ends_with_name_of(heard, granter)
    assert ends_with_name_of(said, granter)


def test_a_grant_that_its_giver_logs_first_bears_their_own_name(shift):
    shift.begin("mezotur", "szajol")
    write("mezotur", "line-request")
    grant = write("szajol", "line-grant")
    assert ends_with_name_of(grant, "szajol")
    assert "said_by" not in grant.values


def test_a_request_that_was_heard_is_granted_by_who_heard_it(shift):
    shift.begin("szajol")
    request = write("szajol", "line-request", said_by="Mezőtúr I. szolgálattevője")
    assert request.text.endswith("Mezőtúr I. szolgálattevője")
    assert ends_with_name_of(write("szajol", "line-grant"), "szajol")


def test_with_nobody_on_duty_in_the_books_the_post_is_named(shift):
    shift.begin("mezotur")
    write("mezotur", "line-request")
    assert write("mezotur", "line-grant").text.endswith("jöhet. Szajol szolgálattevője")


def test_a_permit_and_the_report_that_answers_it_are_each_the_other_ends(shift):
    shift.begin("szajol", "tiszatenyo")
    assert ends_with_name_of(write("tiszatenyo", "point-work-permit"), "szajol")
    write("szajol", "route-order", override="próba")
    assert ends_with_name_of(write("szajol", "route-report"), "tiszatenyo")


def test_a_correction_keeps_the_name_or_changes_it(shift):
    shift.begin("mezotur", "szajol")
    write("mezotur", "line-request")
    corrected = correct(write("mezotur", "line-grant"), wrong_track=True)
    assert ends_with_name_of(corrected, "szajol")
    assert correct(corrected, said_by="a váltótárs").text.endswith("jöhet. a váltótárs")


def test_every_spoken_formula_can_name_its_speaker(db):
    duties = Duty.objects.filter(rulebook__current=True).exclude(rulebook__line="test-line")
    spoken = {duty.id for duty in duties if "speaker" in f"{duty.sentence}{duty.sentence_at}"}
    assert spoken
    assert spoken == {duty.id for duty in duties if "said_by" in duty.fields}
