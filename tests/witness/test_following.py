import json
import shutil

import pytest
import requests

from tests.audit.bundles import attach, behind_the_triggers
from tests.support.shifts import correct, inspector, void, write
from tests.witness.watching import BOOK, URL, Watcher, lost_afterwards, rewrite
from vulog.api.models import Token
from vulog.api.tokens import revoke_token
from vulog.audit.daily import audit_now
from vulog.audit.verification.checkpointing import replace_key
from vulog.audit.verify_audit import verify
from vulog.ledger.keys import signing_key
from vulog.ledger.models import Record, StoredFile

pytestmark = pytest.mark.usefixtures("morning")


def cut_off(url, content):
    raise requests.ConnectionError


def test_an_honest_day_with_a_rotation_and_an_outage_raises_no_alarm(
    witness, shift, network, mailoutbox
):
    assert signing_key().fingerprint in witness.follow()
    shift.at("09:00")
    correct(write("also", "expected-departure", train="7210"), departure="09:40")
    assert replace_key().fingerprint in witness.follow()

    working, network.meddle = network.meddle, cut_off
    shift.at("09:05")
    assert witness.visit() == (3, f"SILENT: {URL}: it cannot be reached (ConnectionError)\n")
    assert mailoutbox == []
    for time in ("09:20", "13:00"):
        shift.at(time)
        void(write("also", "note", text="Tévedés."))
        replace_key()
        assert witness.visit()[0] == 3

    network.meddle = working
    shift.at("05:00")
    audit_now()
    count = Record.objects.exclude(book="system").count()
    assert f"OK: {count} records" in witness.follow("--full")
    assert [letter.subject for letter in mailoutbox] == [
        "[vulog witness] The server is silent",
        "[vulog witness] The server answers again",
    ]
    assert not (witness.home / "witness" / "alarms").exists()


@pytest.mark.parametrize("written_since", [0, 2])
def test_an_edit_made_with_the_real_key_is_named_and_both_versions_are_kept(
    witness, mailoutbox, written_since
):
    witness.follow()
    signed = witness.heads.read_bytes()
    rewrite(3, "Átírva.")
    for _ in range(written_since):
        write("also", "note", text="Később.")
    assert audit_now().faults == {}

    named = f"{BOOK} was rewritten: the first record that differs in the server's book is {BOOK}/3."
    assert named in witness.alarm()
    assert named in witness.alarm()
    assert "Harmadik." in witness.evidence("witnessed.jsonl")[0]
    assert witness.evidence("server.jsonl")[0] == "Átírva."
    assert len(witness.evidence("server.jsonl")) == 2 + written_since
    assert witness.heads.read_bytes() == signed
    (letter,) = mailoutbox
    assert (letter.to, named in letter.body) == (["felugyelet@example.org"], True)


def test_an_old_record_changed_under_the_same_head_is_found_in_rotation(witness, monkeypatch):
    monkeypatch.setattr("vulog.witness.following.rounds.PAGE", 2)
    monkeypatch.setattr("vulog.witness.following.source.PAGE", 3)
    witness.follow()
    record = Record.objects.get(book=BOOK, number=3)
    with behind_the_triggers():
        changed = record.canonical.replace("Harmadik", "Átírt")
        Record.objects.filter(pk=record.pk).update(canonical=changed)

    witness.follow()
    assert f"{BOOK}/3." in witness.alarm()
    assert f"{BOOK}/3." in witness.alarm()


def test_a_data_folder_rolled_back_is_a_shortened_book_and_then_a_fork(witness, shift, mailoutbox):
    with lost_afterwards():
        write("also", "note", text="Elveszett.")
        write("kozepso", "shift-begin")
        witness.follow()

    said = witness.alarm()
    assert f"{BOOK} was shortened: the first record that is gone is {BOOK}/5," in said
    assert "the first record that is gone is kozepso.traffic/1," in said
    shift.at("07:00")
    write("also", "note", text="A helyére írva.")
    assert f"{BOOK} is forked: from {BOOK}/5 on" in witness.alarm()
    assert len(mailoutbox) == 3


def test_the_other_books_are_still_followed_beside_one_in_dispute(witness):
    witness.follow()
    rewrite(2, "Átírva.")
    write("felso", "note", text="Tovább.")
    witness.alarm()

    heads = [
        json.loads(c["statement"]) for c in json.loads(witness.heads.read_text())["checkpoints"]
    ]
    assert {head["book"]: head["length"] for head in heads} == {BOOK: 4, "felso.traffic": 2}


def test_a_key_that_nobody_endorsed_is_refused_until_the_user_pins_it(witness, data_dir):
    witness.follow()
    shutil.rmtree(data_dir / "keys")
    write("also", "note", text="Új kulccsal.")

    assert "the server's key was replaced" in witness.alarm()
    assert verify(witness.export()).established[0].startswith("5 records")
    assert "OK: 6 records" in witness.follow("--server-key", signing_key().fingerprint)
    witness.follow()


def test_going_back_to_a_retired_key_is_an_alarm(witness, data_dir, tmp_path):
    signing_key()
    shutil.copytree(data_dir / "keys", tmp_path / "old")
    replace_key()
    witness.follow()
    shutil.rmtree(data_dir / "keys")
    shutil.copytree(tmp_path / "old", data_dir / "keys")

    assert "the server's key was replaced" in witness.alarm()


def test_the_first_contact_can_be_held_to_a_known_key(witness):
    assert "the server's key was replaced" in witness.alarm("--server-key", "ab" * 32)


def test_records_changed_on_the_way_are_not_kept(witness, network):
    working = network.meddle
    network.meddle = lambda url, content: content.replace(b"Negyedik", b"Hamis")
    assert f"at record {BOOK}/4, it does not match its hash" in witness.alarm()

    network.meddle = working
    assert "OK: 5 records" in witness.follow()


def test_a_changed_head_does_not_match_the_servers_signature(witness, network):
    network.meddle = lambda url, content: content.replace(b'length\\":4', b'length\\":3')
    assert "the server's signatures are false" in witness.alarm()


def test_a_cached_or_foreign_answer_is_silence_and_no_alarm(witness, network):
    first = {}
    network.meddle = lambda url, content: first.setdefault(url.partition("?")[0], content)
    witness.follow()
    assert witness.visit() == (
        3,
        f"SILENT: {URL}: it repeats an earlier answer; is there a cache in between?\n",
    )
    network.meddle = lambda url, content: b"<html>Karbantartas</html>"
    assert witness.visit() == (3, f"SILENT: {URL}: its answer is not a vulog server's\n")


def test_one_book_that_cannot_be_read_does_not_hide_the_next(witness, network):
    witness.follow()
    write("also", "note", text="Ötödik.")
    rewrite(1, "Átírva.", "felso.traffic")
    network.meddle = lambda url, content: b"" if BOOK in url else content

    said = witness.alarm()
    assert "ALARM: felso.traffic was rewritten" in said
    assert f"SILENT: {URL}: for {BOOK}," in said


def test_a_revoked_token_is_silence(witness):
    revoke_token(by=inspector(), token=Token.objects.get())
    assert witness.visit() == (3, f"SILENT: {URL}: it refuses the token in VULOG_WITNESS_TOKEN\n")


def test_a_book_that_is_no_longer_shown_is_reported_until_it_is_released(witness):
    witness.follow()
    inspector().posts.remove("also")

    assert witness.visit() == (3, f"SILENT: {URL}: it no longer shows {BOOK}\n")
    witness.run("--release", BOOK)
    assert "OK: 5 records" in witness.follow()


def test_a_changed_file_is_named_and_fetched_once_it_is_mended(witness):
    record = attach(b"eredeti")
    with behind_the_triggers("ledger_storedfile"):
        StoredFile.objects.update(content=b"hamis")
    assert f"of {record.ref} is gone or changed" in witness.alarm()

    StoredFile.objects.update(content=b"eredeti")
    witness.follow()
    assert verify(witness.export())


def test_an_alarm_that_could_not_be_mailed_is_mailed_in_the_next_round(
    witness, monkeypatch, mailoutbox
):
    def refuse(*_letter):
        raise ConnectionRefusedError

    witness.follow()
    with lost_afterwards(), monkeypatch.context() as patch:
        patch.setattr("vulog.witness.following.alarms.send_mail", refuse)
        rewrite(2, "Átírva, majd visszaírva.")
        witness.alarm()

    witness.follow()
    assert [one.subject for one in mailoutbox] == [f"[vulog witness] ALARM: {BOOK} was rewritten"]


def test_without_once_it_goes_on_through_silence_and_stops_at_an_alarm(
    witness, network, monkeypatch
):
    working = network.meddle
    between_rounds = [
        lambda: setattr(network, "meddle", cut_off),
        lambda: write("also", "note", text="Ötödik."),
        lambda: setattr(network, "meddle", working),
        lambda: rewrite(5, "Átírva."),
    ]
    monkeypatch.setattr("time.sleep", lambda seconds: between_rounds.pop(0)())

    status, said = witness.run("--source", URL)
    assert status == 1
    assert [row.split(":")[0] for row in said.splitlines()[1:]] == ["OK", "SILENT", "OK", "ALARM"]


def test_two_histories_shown_to_two_witnesses_come_out_when_they_compare(
    witness, shift, tmp_path, mailoutbox
):
    other = Watcher(tmp_path / "ministry")
    with lost_afterwards():
        write("also", "note", text="Az egyiknek.")
        witness.follow()
    shift.at("06:01")
    write("also", "note", text="A másiknak.")
    write("also", "note", text="Még egy.")
    other.follow()

    status, said = witness.run("--compare", other.export())
    assert (status, f"{BOOK} is forked: from {BOOK}/5 on" in said) == (1, True)
    assert "felso.traffic is the same up to 1" in said
    assert "Az egyiknek." in witness.evidence("witnessed.jsonl")[0]
    assert "A másiknak." in witness.evidence("other.jsonl")[0]
    assert len(mailoutbox) == 1
    assert other.run("--compare", witness.heads)[0] == 1
    status, said = witness.run("--compare", other.heads)
    assert (status, "compare the other way too" in said) == (3, True)


def test_two_witnesses_of_one_history_agree(witness, tmp_path):
    other = Watcher(tmp_path / "ministry")
    other.follow()
    write("also", "note", text="Ötödik.")
    witness.follow()

    assert witness.run("--compare", other.heads)[0] == 0
    assert other.run("--compare", witness.export())[0] == 0
