"""The runbook's own sequence, on real installations: back up, lose, restore, recover."""

import pytest

from tests.support.installations import empty_installation
from tests.support.served import installation

pytestmark = pytest.mark.served

BEGINNING = """
from tests.support.shifts import *
from vulog.ledger.models import Record
from tests.api.calling import Caller
"""
OPENING = """
write("szajol", "shift-begin")
print(Caller(inspector("szajol"), may_write=False).secret)
"""
LAST = "print(Record.objects.filter(book='szajol.traffic').latest('number').hash)"


def test_records_written_after_the_backup_come_back_from_the_witness(tmp_path):
    with installation("postgresql") as old:
        old.start()
        token = old.python(BEGINNING + OPENING).split()[-1]
        old.manage("backup", tmp_path / "backup.zip")
        head = old.python(f"{BEGINNING}write('szajol', 'expected-departure')\n{LAST}")
        witness = {"VULOG_DATA_DIR": str(tmp_path / "witness"), "VULOG_WITNESS_TOKEN": token}
        source = f"http://127.0.0.1:{old.env['VULOG_PORT']}"
        old.manage("witness", "--source", source, "--once", **witness)
        old.manage("witness", "--export", tmp_path / "copy.zip", **witness)
        fingerprint = old.manage("witness", "--fingerprint", **witness).stdout.strip()
    with empty_installation() as new:
        new.manage("restore", tmp_path / "backup.zip")
        new.manage("recover", tmp_path / "copy.zip", "--key", fingerprint)
        assert new.python(BEGINNING + LAST) == head
        new.manage("verify_books")
