"""The runbook's own sequence, on real installations: back up, lose, restore, recover."""

import pytest

from tests.api.calling import Caller
from tests.support.installations import at_daytime, empty_installation, prepared_installation
from tests.support.shifts import inspector, write
from vulog.ledger.chain import head_of

pytestmark = pytest.mark.served


def test_records_written_after_the_backup_come_back_from_the_witness(tmp_path):
    clock = at_daytime()
    with prepared_installation("postgresql", **clock) as old:
        old.start()
        with old.inside():
            write("szajol", "shift-begin")
            token = Caller(inspector("szajol"), may_write=False).secret
        old.manage("backup", tmp_path / "backup.zip")
        with old.inside():
            last = write("szajol", "expected-departure")
        witness = {"VULOG_DATA_DIR": str(tmp_path / "witness"), "VULOG_WITNESS_TOKEN": token}
        old.manage("witness", "--source", old.url, "--once", **witness)
        old.manage("witness", "--export", tmp_path / "copy.zip", **witness)
        fingerprint = old.manage("witness", "--fingerprint", **witness).stdout.strip()
    with empty_installation(**clock) as new:
        new.manage("restore", tmp_path / "backup.zip")
        new.manage("recover", tmp_path / "copy.zip", "--key", fingerprint)
        with new.inside():
            assert head_of("szajol.traffic") == (last.number, last.hash)
        new.assert_books_verify()
