import shutil
from concurrent.futures import ThreadPoolExecutor
from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.db import DatabaseError, connection, transaction

from tests.audit.bundles import attach, behind_the_triggers, bundle, new_path, refusal
from tests.support.shifts import dispatcher, inspector, new_key, person, post, write
from vulog import clock
from vulog.audit.daily import audit_now
from vulog.audit.models import DailyAudit
from vulog.audit.selectors import last_verification
from vulog.audit.tasks import daily_audit
from vulog.audit.verify_audit import verify
from vulog.ledger.models import Checkpoint, Record, StoredFile
from vulog.logbook.handover import hand_over, open_matters
from vulog.network.signing import Signature

LAST = Record.objects.filter(book="also.traffic", number=7)


def next_day(shift, day=3):
    shift.at(f"2026-03-{day:02} 00:05")
    daily_audit()
    return last_verification()


def hand_over_at_also():
    return hand_over(
        post=post("also"),
        outgoing=Signature(dispatcher("also")),
        incoming=Signature(person("valto", "also")),
        seen=open_matters(post("also")).digest,
        key=new_key(),
    ).record


def test_every_book_is_signed_once_a_day(morning):
    daily_audit()
    daily_audit()
    assert sorted(Checkpoint.objects.values_list("book", "length", "occasion")) == [
        ("also.traffic", 7, "daily"),
        ("felso.finding", 2, "daily"),
        ("felso.traffic", 2, "daily"),
    ]
    assert not next_day(morning).alarm
    assert Checkpoint.objects.count() == 6


def test_two_beats_do_the_days_work_once(committed_db):
    def beat(_number):
        daily_audit()
        connection.close()

    write("also", "shift-begin")
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(beat, range(4)))
    assert Checkpoint.objects.count() == 1


def test_an_abandoned_run_is_taken_over(morning):
    DailyAudit.objects.create(day=clock.now().date(), touched_at=clock.now())
    daily_audit()
    assert last_verification().checked_at is None
    morning.at("+61")
    daily_audit()
    assert last_verification().checked_at == clock.now()


def test_a_silent_audit_becomes_overdue(morning):
    daily_audit()
    assert not last_verification().overdue
    morning.at("2026-03-04 06:00")
    assert last_verification().overdue


def test_a_changed_record_raises_the_alarm_and_its_book_is_not_signed(morning):
    with behind_the_triggers():
        LAST.update(canonical=LAST.get().canonical.replace("Utolsó", "Első"))
    faults = {"also.traffic": "also.traffic/7: the record does not match its hash"}
    assert next_day(morning).faults == faults
    assert not Checkpoint.objects.filter(book="also.traffic").exists()
    assert Record.objects.get(kind="verification-alarm").content == {"faults": faults}
    assert "also.traffic/7 does not match its hash" in refusal(bundle())
    with pytest.raises(CommandError, match="traffic/7"):
        call_command("verify_books")


def test_a_cut_or_rewritten_tail_contradicts_yesterdays_checkpoint(morning):
    daily_audit()
    with behind_the_triggers():
        LAST._raw_delete("default")
    assert "and it is gone" in next_day(morning).faults["also.traffic"]
    write("also", "note")
    assert "is not what the checkpoint" in next_day(morning, 4).faults["also.traffic"]
    assert "the book was rewritten" in refusal(bundle())


def test_a_column_that_holds_nonsense_raises_the_alarm(morning):
    nonsense = "2026-13-45 00:00:00" if connection.vendor == "sqlite" else "2020-01-01"
    with behind_the_triggers(), connection.cursor() as cursor:
        cursor.execute("UPDATE ledger_record SET occurred_at = %s WHERE number = 7", [nonsense])
    assert "also.traffic" in audit_now().faults


def test_a_changed_file_raises_the_alarm(morning):
    attach(b"10 km/h")
    with behind_the_triggers("ledger_storedfile"):
        StoredFile.objects.update(content=b"80 km/h")
    assert "is missing or was changed" in next_day(morning).faults["also.order"]


def test_checkpoints_cannot_be_changed_unnoticed(morning):
    daily_audit()
    with pytest.raises(DatabaseError, match="append-only"), transaction.atomic():
        Checkpoint.objects.update(length=1)
    with behind_the_triggers("ledger_checkpoint"):
        Checkpoint.objects.update(length=1)
    assert "does not match its signature" in next_day(morning).faults["also.traffic"]


def test_a_lost_key_raises_the_alarm_once_and_exports_go_on(morning, data_dir):
    daily_audit()
    shutil.rmtree(data_dir / "keys")
    assert next_day(morning).faults == {"key": "the key was lost or replaced without a rotation"}
    assert not next_day(morning, 4).alarm
    assert verify(bundle()).established


def test_the_alarm_shows_everywhere_but_names_only_the_readers_books(morning, client):
    with behind_the_triggers():
        LAST.update(text="más")
    daily_audit()
    client.force_login(inspector("felso"), backend="vulog.accounts.sessions.PasswordBackend")
    assert "napi ellenőrzése hibát talált" in client.get("/audit/").text
    assert "also.traffic" not in client.get("/audit/checkpoints/").text
    inspector("also")
    assert "also.traffic/7: column text" in client.get("/audit/checkpoints/").text


def test_a_handover_signs_the_posts_books_up_to_itself(morning):
    record = hand_over_at_also()
    signed = Checkpoint.objects.values_list("book", "length", "head", "occasion")
    assert list(signed) == [("also.traffic", record.number, record.hash, "handover")]
    call_command("checkpoints", stdout=(printed := StringIO()))
    (kept := new_path(".json")).write_text(printed.getvalue())
    assert "up to also.traffic/8 is unchanged" in str(verify(bundle(), kept=[kept]).established)


def test_a_broken_key_never_stops_a_handover(morning, data_dir):
    data_dir.write_text("not a folder")
    assert hand_over_at_also().duty == "handover"
    assert "cannot be used" in next_day(morning).faults["key"]
