"""Stores what this release writes, for all later ones to open. Run it once for each release:

    python -m tests.operations.released.make

A folder that has been released is never made again. The keys in it sign nothing else.
"""

import json
import lzma
import shutil
import sqlite3
import tomllib
from contextlib import closing
from pathlib import Path

from tests.support.served import ROOT, installation

HERE = Path(__file__).parent

_FILL = """
from vulog.network.models import Person
from vulog.operations.demo import seeding as demo
assert not demo.seed().stopped
Person.objects.update(is_demo=False)
"""
_BUNDLE = """
from pathlib import Path
from vulog.audit.bundle.whole import write_whole_bundle
from vulog.ledger.keys import signing_key
write_whole_bundle(Path(path))
print(signing_key().fingerprint)
"""


def fill(product):
    """Gives a real installation the demo's shift, which has records of most kinds."""
    product.manage("serve", "--only", "prepare")
    product.python(_FILL)


def records_in(product):
    return dict(product.query("SELECT book_id || '/' || number, hash FROM ledger_record"))


def make(folder):
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    with installation(VULOG_RULEBOOK_DIRS="") as product:
        fill(product)
        (product.data_dir / "secret-key").unlink()
        key = product.python(_BUNDLE, path=str(folder / "bundle.zip")).strip()
        product.manage("backup", folder / "backup.zip")
        compact = product.folder / "compact.sqlite3"
        with closing(sqlite3.connect(product.data_dir / "vulog.sqlite3")) as database:
            database.execute("VACUUM INTO ?", [str(compact)])
        (folder / "vulog.sqlite3.xz").write_bytes(lzma.compress(compact.read_bytes()))
        expected = {"key": key, "records": records_in(product)}
        (folder / "expected.json").write_text(json.dumps(expected, indent=1, sort_keys=True) + "\n")


if __name__ == "__main__":
    make(HERE / tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"])
