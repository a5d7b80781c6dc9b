"""Large books, made small: blocks of two records that take turns over three days."""

import pytest
from django.core import mail

from tests.audit.bundles import behind_the_triggers
from tests.support.shifts import inspector, person, write
from vulog.audit import daily
from vulog.audit.selectors import last_verification
from vulog.audit.tasks import daily_audit
from vulog.audit.verification import daily_share
from vulog.ledger.models import Record
from vulog.network.models import Person, Role

BOOK = "also.traffic"


@pytest.fixture
def on_day(shift, settings, monkeypatch):
    settings.VERIFY_ALL_DAYS = 3
    monkeypatch.setattr(daily_share, "BLOCK", 2)
    monkeypatch.setattr(daily_share, "READ_WHOLE_UP_TO", 0)
    shift.begin("also")
    for _ in range(12):
        write("also", "note")

    def run(day):
        shift.at(f"2026-03-{day:02} 07:00", swept=False)
        daily_audit()
        return last_verification().faults

    assert run(2) == {}
    return run


def alter(number):
    with behind_the_triggers():
        Record.objects.filter(book=BOOK, number=number).update(text="Más.")


def test_a_day_reads_a_share_and_the_period_reads_all(on_day, monkeypatch):
    read, verify_book = [], daily.verify_book

    def noting(book, first, last):
        read.extend(range(first, (last or 13) + 1) if book.id == BOOK else ())
        return verify_book(book, first, last)

    monkeypatch.setattr(daily, "verify_book", noting)
    on_day(3)
    assert len(set(read)) <= 7
    on_day(4), on_day(5)
    assert set(read) == set(range(1, 14))


@pytest.mark.parametrize("number", [1, 4, 5, 13])
def test_a_change_to_an_old_record_is_found_within_the_period_and_stays_found(on_day, number):
    alter(number)
    found = [BOOK in on_day(day) for day in range(3, 8)]

    assert found[2:] == [True] * 3
    assert found == sorted(found)


def test_a_change_to_a_new_record_is_found_the_next_day(on_day):
    alter(write("also", "note").number)
    assert f"{BOOK}/14" in on_day(3)[BOOK]


def test_a_cut_tail_is_found_the_next_day(on_day):
    with behind_the_triggers():
        Record.objects.filter(book=BOOK, number__gt=11)._raw_delete("default")
    assert BOOK in on_day(3)


@pytest.mark.parametrize("number", [1, 3, 5])
def test_days_without_a_run_are_made_up_for(on_day, number):
    alter(number)
    assert BOOK in on_day(9)


def test_a_failure_is_mailed_once_to_those_it_concerns(on_day, settings):
    person("gazda", role=Role.ADMINISTRATOR), person("masik", "felso", role=Role.INSPECTOR)
    concerned = inspector("also").username
    for one in Person.objects.all():
        Person.objects.filter(pk=one.pk).update(email=f"{one.username}@example.org")
    alter(write("also", "note").number)
    settings.EMAIL_HOST = ""
    on_day(3)
    assert mail.outbox == []

    settings.EMAIL_HOST = "127.0.0.1"
    daily_audit(), daily_audit()
    (letter,) = mail.outbox
    assert set(letter.to) == {"gazda@example.org", f"{concerned}@example.org"}
    assert f"{BOOK}/14" in letter.body
