import os
import shutil
import struct
import subprocess
import sys
from datetime import date
from pathlib import Path
from zipfile import ZIP_BZIP2, ZIP_DEFLATED, ZipFile

import pytest
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from hypothesis import given
from hypothesis import settings as hypothesis_settings
from hypothesis import strategies as st

from tests.audit.bundles import (
    RECORDS,
    TABLE,
    Forgery,
    attach,
    behind_the_triggers,
    bundle,
    kept_checkpoint,
    new_path,
    refusal,
)
from tests.support.shifts import write
from vulog.audit import verify_audit
from vulog.audit.verify_audit import is_signed, printed_head, verdict, verify
from vulog.ledger.keys import rotate_key, signing_key
from vulog.ledger.models import Record

ROOT = Path(__file__).resolve().parents[2]
WITH_AND_WITHOUT_THE_KEY = pytest.mark.parametrize("pack", [Forgery.repacked, Forgery.signed])


@pytest.fixture
def forgery(morning):
    return Forgery(bundle())


def cut_live_book(after):
    with behind_the_triggers():
        Record.objects.filter(book="also.traffic", number__gt=after)._raw_delete("default")


def test_the_forger_changes_nothing_by_itself(forgery):
    assert verify(forgery.signed()).established


def test_without_a_key_or_checkpoint_it_says_what_that_leaves_unproven(morning):
    unproven = " ".join(verify(bundle()).unproven)
    assert "Who signed it" in unproven
    assert "--checkpoint" in unproven


def test_with_both_it_says_how_far_each_book_is_covered(morning):
    kept = kept_checkpoint()
    write("also", "note")
    report = verify(bundle(), [signing_key().fingerprint], [kept])
    assert "up to also.traffic/7 is unchanged since the checkpoint of 2026-03-02T05:30:00Z" in str(
        report.established
    )
    assert "Who signed it" not in str(report.unproven)
    assert "also.traffic after record 7, felso.finding, felso.traffic" in str(report.unproven)


@WITH_AND_WITHOUT_THE_KEY
def test_an_edited_record_is_named(forgery, pack):
    forgery.lines[2] = forgery.lines[2].replace(b"lez", b"fel")
    assert "record also.traffic/3 does not match its hash" in refusal(pack(forgery))


@WITH_AND_WITHOUT_THE_KEY
def test_an_edited_record_with_a_new_hash_breaks_the_chain(forgery, pack):
    old = forgery.lines[2][9:73]
    forgery.rehash(2, occurred_at="2026-03-02T04:00:00Z")
    forgery.files[TABLE] = forgery.files[TABLE].replace(old, forgery.lines[2][9:73])
    assert "also.traffic/4 does not follow the one before it" in refusal(pack(forgery))


@WITH_AND_WITHOUT_THE_KEY
@pytest.mark.parametrize(
    ("order", "named"),
    [
        pytest.param([0, 1, 3, 4, 5, 6], "also.traffic/3 should come next, not 4", id="removed"),
        pytest.param([1, 2, 3, 4, 5, 6], "also.traffic/1 should come next, not 2", id="first"),
        pytest.param([0, 1, 2, 2, 3, 4, 5, 6], "/4 should come next, not 3", id="inserted"),
        pytest.param([0, 2, 1, 3, 4, 5, 6], "/2 should come next, not 3", id="reordered"),
        pytest.param([0, 1, 2, 3, 4], "also.traffic/6 is missing: the book's tail", id="cut"),
    ],
)
def test_records_out_of_sequence_are_named(forgery, pack, order, named):
    forgery.lines = [forgery.lines[index] for index in order]
    assert named in refusal(pack(forgery))


def test_a_record_of_another_book_is_named(forgery):
    forgery.lines[0] = forgery.files["records/felso.traffic.jsonl"].splitlines(keepends=True)[0]
    assert "felso.traffic/1 belongs to another book" in refusal(forgery.signed())


def test_a_swapped_book_pdf_is_named(morning):
    forgery = Forgery(bundle(pdf=True, books=("traffic",)))
    forgery.files["pdf/also.traffic-001.pdf"] = forgery.files["pdf/felso.traffic-001.pdf"]
    assert refusal(forgery.repacked()).startswith("pdf/also.traffic-001.pdf: it is not the file")


@WITH_AND_WITHOUT_THE_KEY
def test_a_swapped_order_pdf_is_named(morning, pack):
    attach(b"%PDF 10 km/h")
    forgery = Forgery(bundle())
    (name,) = (name for name in forgery.files if name.startswith("files/"))
    forgery.files[name] = b"%PDF 80 km/h"
    assert "2026.pdf" in refusal(pack(forgery))


@WITH_AND_WITHOUT_THE_KEY
def test_an_edited_csv_is_named(forgery, pack):
    forgery.files[TABLE] = forgery.files[TABLE].replace(b"Felnyitottam", b"Lezartam")
    assert refusal(pack(forgery)).startswith(f"{TABLE}: the row of also.traffic/4")


def test_any_other_edit_of_a_csv_is_named(forgery):
    forgery.files[TABLE] = forgery.files[TABLE].replace(b"06:10", b"06:01")
    assert refusal(forgery.repacked()).startswith(f"{TABLE}: it is not the file")


def test_an_extra_file_is_named(forgery):
    forgery.files["olvass-el.txt"] = b""
    assert refusal(forgery.repacked()) == "olvass-el.txt: not in the manifest"


def test_a_signed_book_that_the_manifest_does_not_list_is_named(forgery):
    forgery.manifest["books"].remove(forgery.book)
    assert "belongs to no listed book" in refusal(forgery.signed())


def test_a_missing_file_is_named(forgery):
    del forgery.files["findings.csv"]
    assert refusal(forgery.repacked()) == "findings.csv: missing"


def test_an_edited_manifest_fails_its_signature(forgery):
    forgery.files["manifest.json"] = forgery.files["manifest.json"].replace(b"2026", b"2025")
    assert "does not match its signature" in refusal(forgery.repacked())


def test_a_repacked_bundle_says_that_only_the_container_differs(forgery):
    assert "repacked, although its members match" in refusal(forgery.repacked())


def test_a_filtered_bundle_cannot_pose_as_complete(forgery):
    forgery.manifest["filter"] = {"train": "7210"}
    assert "does not call itself an extract" in refusal(forgery.signed())


def test_a_bundle_signed_with_another_key_fails_against_the_key_or_a_checkpoint(morning, settings):
    real, kept = signing_key().fingerprint, kept_checkpoint()
    settings.DATA_DIR = new_path("")
    forged = bundle()
    assert "neither the expected key nor a successor" in refusal(forged, keys=[real])
    assert f"is signed by key {real}" in refusal(forged, checkpoints=[kept])
    assert "Who signed it" in str(verify(forged).unproven)


def test_a_forger_cannot_list_the_real_key_as_the_predecessor(morning, settings, monkeypatch):
    real, forgery = signing_key(), Forgery(bundle())
    settings.DATA_DIR = new_path("")
    own = rotate_key()
    own.lineage[0] = real.lineage[0]
    monkeypatch.setattr("tests.audit.bundles.signing_key", lambda: own)
    assert "key 2 is not endorsed" in refusal(forgery.signed(), keys=[real.fingerprint])


def test_history_rewritten_with_the_real_key_fails_against_an_earlier_checkpoint(morning):
    kept, key = kept_checkpoint(), signing_key().fingerprint
    cut_live_book(after=6)
    write("also", "note", text="Másik utolsó sor.")
    write("also", "note")
    rewritten = bundle()
    assert verify(rewritten, [key]).established
    assert "also.traffic/7 is not what the checkpoint of" in refusal(rewritten, [key], [kept])


def test_a_tail_cut_with_the_real_key_fails_against_an_earlier_checkpoint(morning):
    kept = kept_checkpoint()
    cut_live_book(after=6)
    assert "also.traffic/7 is missing, although" in refusal(bundle(), checkpoints=[kept])


def test_a_book_emptied_with_the_real_key_fails_against_an_earlier_checkpoint(morning):
    record = attach(b"x")
    kept = kept_checkpoint("also.order")
    with behind_the_triggers(), behind_the_triggers("ledger_recordmark"):
        record.marks.all()._raw_delete("default")
        Record.objects.filter(pk=record.pk)._raw_delete("default")
    assert "also.order/1 is missing, although" in refusal(bundle(), checkpoints=[kept])


def test_the_head_printed_on_an_order_serves_as_a_checkpoint(morning):
    last = Record.objects.get(book="also.traffic", number=7)
    heads = [printed_head(f"{last.ref}={last.hash}")]
    report = verify(bundle(), heads=heads)
    assert "up to also.traffic/7 is unchanged since the printed head" in str(report.established)
    assert "Who signed it" in str(report.unproven)
    cut_live_book(after=6)
    write("also", "note")
    with pytest.raises(verify_audit.NotWhole, match="not what the printed head states"):
        verify(bundle(), heads=heads)


def test_a_book_left_out_altogether_is_reported(morning):
    report = verify(bundle(books=("finding",)), kept=[kept_checkpoint()])
    assert "the bundle does not include: also.traffic." in str(report.unproven)


def test_an_edited_checkpoint_is_refused(morning):
    kept = kept_checkpoint()
    kept.write_text(kept.read_text().replace('length\\":7', 'length\\":6'))
    assert "does not match its signature" in refusal(bundle(), checkpoints=[kept])


def test_old_signatures_verify_after_rotations_and_the_old_fingerprint_stays_good(morning):
    first, kept, old_bundle = signing_key(), kept_checkpoint(), bundle()
    rotate_key()
    newest = rotate_key()
    assert "the expected key" in str(verify(old_bundle, [first.fingerprint], [kept]).established)
    assert "endorsed successor" in str(verify(bundle(), [first.fingerprint], [kept]).established)
    assert "signed by the expected" in str(verify(bundle(), [newest.fingerprint], [kept]))


class TestPeriod:
    @pytest.fixture
    def forgery(self, morning):
        morning.at("2026-03-03 08:00")
        write("also", "note")
        write("also", "note")
        morning.at("2026-03-04 08:00")
        return Forgery(bundle(first=date(2026, 3, 3), last=date(2026, 3, 3)))

    def test_a_record_of_the_period_cannot_be_hidden_in_the_proof(self, forgery):
        forgery.files["proof/also.traffic.jsonl"] += forgery.lines.pop()
        assert "also.traffic/9 belongs to the period" in refusal(forgery.signed())

    def test_the_proof_cannot_begin_inside_the_period(self, forgery):
        del forgery.files["proof/also.traffic.jsonl"]
        forgery.book["first"] = 8
        assert "the proof begins too late" in refusal(forgery.signed())

    def test_backdating_cannot_move_the_proof_past_a_checkpoint(self, morning):
        morning.at("2026-03-03 08:00")
        kept = kept_checkpoint()
        morning.at("2026-03-02 07:00", swept=False)
        write("also", "note")
        path = bundle(first=date(2026, 3, 3))
        assert "also.traffic/8 is dated before the checkpoint" in refusal(path, checkpoints=[kept])

    def test_a_checkpoint_from_before_the_proof_is_reported_as_unused(self, morning):
        kept = kept_checkpoint()
        write("also", "note")
        morning.at("2026-03-03 08:00")
        write("also", "note")
        report = verify(bundle(first=date(2026, 3, 3)), kept=[kept])
        assert "No checkpoint that you gave covers: also.traffic" in str(report.unproven)


def test_one_changed_byte_anywhere_fails(shift):
    shift.begin("also")
    path = bundle(posts=("also",), books=("traffic",))
    whole = path.read_bytes()
    with ZipFile(path) as archive:
        header, directory = archive.infolist()[1].header_offset, archive.start_dir
    places = {
        *range(header, header + 32),
        *range(directory, directory + 48),
        *range(len(whole) - 164, len(whole) - 126),
        *range(len(whole) - 1, 0, -len(whole) // 40),
    }
    for place in places:
        path.write_bytes(whole[:place] + bytes([whole[place] ^ 0x20]) + whole[place + 1 :])
        assert refusal(path), place
    for grown in (b"x" + whole, whole + b"x", whole[:-1]):
        path.write_bytes(grown)
        assert refusal(path)


@pytest.mark.parametrize("content", [b"", b"nem zip", b"PK\3\4" + b"x" * 500, b"PK\5\6"])
def test_what_is_no_zip_is_refused_clearly(tmp_path, content):
    (path := tmp_path / "a.zip").write_bytes(content)
    assert "zip" in refusal(path).lower()


def test_a_zip_bomb_is_refused_from_its_directory(tmp_path):
    with ZipFile(path := tmp_path / "a.zip", "w", ZIP_DEFLATED) as archive:
        archive.writestr(RECORDS, b"0")
        archive.getinfo(RECORDS).file_size = 50 << 30
    assert "the ZIP is oversized" in refusal(path)


def test_a_huge_directory_is_refused_unread(tmp_path):
    (path := tmp_path / "a.zip").write_bytes(
        b"PK\5\6" + struct.pack("<4H2LH", 0, 0, 9, 9, 1 << 30, 0, 0)
    )
    assert refusal(path) == "the ZIP's directory is oversized"


def test_odd_members_are_refused(tmp_path):
    with ZipFile(path := tmp_path / "a.zip", "w", ZIP_BZIP2) as archive:
        archive.writestr("manifest.json", b"{}")
    assert "unusually compressed" in refusal(path)
    with ZipFile(path, "w") as archive, pytest.warns(UserWarning, match="Duplicate"):
        for _twice in range(2):
            archive.writestr("manifest.json", b"{}")
    assert "more than once" in refusal(path)


@pytest.mark.parametrize("manifest", ["[]", '{"keys": []}', '{"keys": [{"key": 1}]}', "[" * 10**5])
def test_a_malformed_manifest_is_refused_without_a_traceback(tmp_path, manifest):
    with ZipFile(path := tmp_path / "a.zip", "w") as archive:
        archive.writestr("manifest.json", manifest)
        archive.writestr("manifest.sig", "")
    assert refusal(path).startswith("manifest.json: damaged")


def test_a_files_name_cannot_write_a_verdict_on_the_terminal(forgery):
    forgery.files["\x1b[2K\rOK: whole\n"] = b""
    whole, text = verdict({"bundle": forgery.repacked(), "key": [], "checkpoint": [], "head": []})
    assert not whole
    assert text.isprintable()


@hypothesis_settings(max_examples=25)
@given(st.binary(min_size=32, max_size=32), st.binary(max_size=50), st.integers(0, 511))
def test_its_own_ed25519_agrees_with_the_library(seed, message, bit):
    private = Ed25519PrivateKey.from_private_bytes(seed)
    key = private.public_key().public_bytes_raw().hex()
    signature = private.sign(b"vulog manifest\n" + message).hex()
    assert is_signed(key, "manifest", message, signature)
    assert not is_signed(key, "checkpoint", message, signature)
    assert not is_signed(key, "manifest", message + b"x", signature)
    assert not is_signed(key, "manifest", message, f"{int(signature, 16) ^ 1 << bit:0128x}")


def test_a_key_that_would_accept_every_message_is_refused():
    neutral = "01" + "00" * 31
    assert not is_signed(neutral, "manifest", b"", neutral + "00" * 32)


@pytest.mark.parametrize("stand_alone", [True, False])
def test_it_runs_with_no_database_and_no_set_up(forgery, tmp_path, stand_alone):
    alone = [sys.executable, "-I", "-S", shutil.copy(verify_audit.__file__, tmp_path)]
    command = alone if stand_alone else [sys.executable, ROOT / "manage.py", "verify_audit"]
    environment = {"PATH": os.environ["PATH"], "VULOG_DATA_DIR": str(tmp_path / "none")}

    def run(*arguments):
        done = subprocess.run([*command, *arguments], env=environment, capture_output=True)
        return done.returncode, done.stdout.decode()[:3]

    spaced = " ".join(signing_key().fingerprint.upper())
    assert run(bundle(), "--key", spaced, "--checkpoint", kept_checkpoint()) == (0, "OK:")
    assert run(forgery.repacked()) == (1, "FAI")
    assert run(tmp_path / "absent.zip") == (2, "")
    assert not (tmp_path / "none").exists()
