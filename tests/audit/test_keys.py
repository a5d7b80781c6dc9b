import stat
from concurrent.futures import ThreadPoolExecutor
from io import StringIO
from itertools import pairwise

import pytest
from django.core.management import call_command

from vulog.ledger.keys import KeyUnusable, is_signed, rotate_key, signing_key
from vulog.ledger.models import Checkpoint, Record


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
