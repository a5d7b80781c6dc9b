import shutil

import pytest

from tests.audit.bundles import attach, bodies, bundle, members, refusal
from tests.support.shifts import write
from tests.witness.watching import BOOK, rewrite
from vulog.audit.verification.checkpointing import replace_key
from vulog.audit.verify_audit import verify
from vulog.ledger.keys import signing_key

pytestmark = pytest.mark.usefixtures("morning")


def test_the_copy_is_a_bundle_with_the_files_signed_by_the_witness(witness):
    attach(b"melleklet")
    write("also", "note", text="=1+1\nMásodik sor.")
    witness.follow()
    path = witness.export()

    report = verify(path, [witness.fingerprint], [witness.heads])
    assert any("WITNESS's copy" in said for said in report.established)
    assert bodies(path) == bodies(bundle())
    assert b"melleklet" in members(path).values()
    assert "neither the expected key" in refusal(path, [signing_key().fingerprint])


def test_the_servers_own_signatures_come_with_the_copy(witness, tmp_path):
    witness.follow()
    kept = tmp_path / "servers.json"
    kept.write_bytes(members(path := witness.export())["server-checkpoints.json"])

    report = verify(path, [witness.fingerprint, signing_key().fingerprint], [kept])
    assert any(f"{BOOK}/4 is unchanged" in said for said in report.established)


def test_its_heads_serve_as_a_checkpoint_across_a_rotation(witness):
    witness.follow()
    replace_key()
    write("also", "note", text="Ötödik.")

    said = "\n".join(verify(bundle(), kept=[witness.heads]).established)
    assert f"{BOOK}/4 is unchanged" in said
    assert f"signed by witness {witness.fingerprint}" in said
    rewrite(2, "Átírva.")
    assert "rewritten" in refusal(bundle(), checkpoints=[witness.heads])


def test_its_heads_refuse_a_bundle_of_another_key(witness, data_dir):
    witness.follow()
    shutil.rmtree(data_dir / "keys")

    assert "is about the server with key" in refusal(bundle(), checkpoints=[witness.heads])


def test_earlier_heads_check_an_earlier_bundle(witness, shift, tmp_path):
    witness.follow()
    earlier = bundle()
    shift.at("07:00")
    write("also", "note", text="Ötödik.")
    witness.follow()

    assert "tail is cut" in refusal(earlier, checkpoints=[witness.heads])
    witness.run("--heads", then := tmp_path / "then.json", "--at", "2026-03-02T06:30")
    assert verify(earlier, kept=[then])
