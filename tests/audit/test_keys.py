import shutil
import stat
from concurrent.futures import ThreadPoolExecutor
from io import StringIO
from itertools import pairwise

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command

from vulog.audit.verification.checkpointing import replace_key
from vulog.ledger.keys import KeyUnusable, is_signed, rotate_key, signing_key
from vulog.ledger.models import Checkpoint, Record
from vulog.operations.installation import check_given_keys


def test_eight_first_uses_at_once_agree_on_one_private_key(data_dir):
    with ThreadPoolExecutor(8) as pool:
        keys = list(pool.map(lambda _: signing_key().public, range(8)))
    assert len(set(keys)) == 1
    (file,) = (data_dir / "keys").iterdir()
    assert stat.S_IMODE(file.stat().st_mode) == 0o600


def test_rotation_endorses_the_new_key_and_erases_the_old_secret(data_dir):
    old, new = signing_key(), rotate_key()
    assert new.known == [old.public, new.public]
    assert is_signed(old.public, "successor", new.public.encode(), new.lineage[1]["endorsement"])
    stored = "".join(file.read_text() for file in (data_dir / "keys").iterdir())
    assert old.private.private_bytes_raw().hex() not in stored
    assert new.private.private_bytes_raw().hex() in stored


def test_rotations_at_once_leave_one_unbroken_lineage():
    signing_key()
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda _: rotate_key(), range(4)))
    lineage = signing_key().lineage
    assert len(lineage) > 1
    for older, newer in pairwise(lineage):
        assert is_signed(older["key"], "successor", newer["key"].encode(), newer["endorsement"])


def test_a_damaged_key_is_reported_and_never_replaced(data_dir):
    signing_key()
    (file := data_dir / "keys/ledger-0001.json").write_text("{")
    with pytest.raises(KeyUnusable, match="ledger keys"):
        signing_key()
    assert file.read_text() == "{"


def test_the_command_logs_a_rotation_and_signs_every_head(morning):
    old = signing_key().fingerprint
    call_command("signing_key", "--rotate", stdout=(printed := StringIO()))
    new = printed.getvalue().strip()
    assert Record.objects.get(kind="key-rotated").content == {"old": old, "new": new}
    signed = Checkpoint.objects.filter(key=signing_key().public).values_list("book", flat=True)
    assert set(signed) == set(Record.objects.values_list("book", flat=True))


def test_given_keys_are_used_on_a_host_with_another_data_folder(data_dir, settings):
    key = signing_key()
    settings.KEYS_DIR, settings.DATA_DIR = data_dir / "keys", data_dir.with_name("second host")
    assert signing_key().lineage == key.lineage
    assert not settings.DATA_DIR.exists()


def test_no_key_is_made_up_where_the_given_ones_are_missing(settings, tmp_path):
    settings.KEYS_DIR = tmp_path
    with pytest.raises(ImproperlyConfigured, match=r"VULOG_KEYS_DIR names .* no ledger-"):
        check_given_keys()
    assert not list(tmp_path.iterdir())


def test_a_host_that_missed_a_rotation_says_so(morning, data_dir, settings, caplog):
    signing_key()
    stale = shutil.copytree(data_dir / "keys", data_dir / "copy")
    settings.KEYS_DIR = data_dir / "keys"
    replace_key()
    check_given_keys()
    assert not caplog.messages
    settings.KEYS_DIR = stale
    check_given_keys()
    assert "Give every host the same files" in caplog.text
