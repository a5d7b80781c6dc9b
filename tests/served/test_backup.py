import json
import shutil
import sqlite3
import stat
import zipfile
from contextlib import closing

import pytest

from tests.operations.released.make import fill, records_in
from tests.served.dispatchers import Dispatchers
from tests.support.installations import empty_installation, prepared_installation
from tests.support.served import ROOT, SET_UPS
from vulog.database.schema import migrate

# One worker takes them all, and so makes `source` once.
pytestmark = [pytest.mark.served, pytest.mark.xdist_group("backup")]

# A release after this one: it adds a column, and fills it from the rows that are there.
LATER_MIGRATION = """
from django.db import migrations, models

def copy_names(apps, editor):
    apps.get_model("network", "Person").objects.update(initial=models.F("username"))

class Migration(migrations.Migration):
    dependencies = [("network", {latest!r})]
    operations = [
        migrations.AddField("person", "initial", models.TextField(null=True)),
        migrations.RunPython(copy_names),
    ]
"""


@pytest.fixture(scope="module")
def source():
    """The tests only read it."""
    with prepared_installation() as product:
        fill(product)
        product.manage("backup", product.folder / "backup.zip")
        yield product


@pytest.fixture
def backup(source):
    return source.folder / "backup.zip"


@pytest.fixture
def product():
    with empty_installation() as product:
        yield product


def contents(path):
    """Every row and file. An engine has its own order of text keys, and of a JSON object's."""
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    del members["manifest.json"]
    return {
        name: sorted(json.dumps(json.loads(line), sort_keys=True) for line in content.splitlines())
        if name.startswith("tables/")
        else content
        for name, content in members.items()
    }


def altered(backup, path, member, change):
    with zipfile.ZipFile(backup) as original, zipfile.ZipFile(path, "w") as copy:
        copy.comment = original.comment
        for name in original.namelist():
            content = original.read(name)
            copy.writestr(name, change(content) if name == member else content)
    return path


def test_an_installation_moves_to_postgresql_and_back_unchanged(source, backup):
    with empty_installation("postgresql") as moved, empty_installation() as back:
        moved.manage("restore", backup)
        moved.manage("backup", moved.folder / "moved.zip")
        back.data_dir.mkdir()
        with back.inside():
            migrate()
        back.manage("restore", moved.folder / "moved.zip")
        back.manage("backup", back.folder)

        (again,) = back.folder.glob("vulog-*.zip")
        assert contents(again) == contents(moved.folder / "moved.zip") == contents(backup)
        assert records_in(moved) == records_in(source) != {}
        keys = list(moved.data_dir.glob("keys/*"))
        assert len(keys) >= 2
        assert {stat.S_IMODE(path.stat().st_mode) for path in [backup, *keys]} == {0o600}
        assert back.query("SELECT 1 FROM audit_search WHERE audit_search MATCH 'sor'")
        for product in (moved, back):
            with pytest.raises(Exception, match="append-only"):
                product.query("DELETE FROM ledger_record")


@pytest.mark.parametrize("set_up", SET_UPS)
def test_a_backup_made_while_dispatchers_write_holds_all_that_came_before_it(set_up):
    with prepared_installation(set_up) as live, empty_installation() as spare:
        live.start()
        with Dispatchers.on_duty(live).at_work() as dispatchers:
            before = dispatchers.acknowledged_refs()
            with dispatchers.in_a_rush():
                live.manage("backup", live.folder / "live.zip")
            assert dispatchers.interruptions == []
        spare.manage("restore", live.folder / "live.zip")

        restored = records_in(spare)
        assert before <= restored.keys()
        assert restored.items() < records_in(live).items()


@pytest.mark.parametrize("set_up", SET_UPS)
def test_a_later_release_restores_it_and_migrates_its_rows(source, backup, set_up):
    with empty_installation(set_up) as later:
        ours = ROOT / "vulog/network/migrations"
        theirs = shutil.copytree(ours, later.folder / "later_migrations")
        latest = max(theirs.glob("0*.py")).stem
        (theirs / "9999_later.py").write_text(LATER_MIGRATION.format(latest=latest))
        (later.folder / "later_settings.py").write_text(
            "from vulog.settings import *\nMIGRATION_MODULES = {'network': 'later_migrations'}\n"
        )
        later.env |= {"DJANGO_SETTINGS_MODULE": "later_settings", "PYTHONPATH": str(later.folder)}

        later.manage("restore", backup)

        assert later.query("SELECT initial FROM network_person WHERE username = 'szajol'") == [
            ("szajol",)
        ]
        assert records_in(later) == records_in(source)


def without_last_line(content):
    return b"".join(content.splitlines(keepends=True)[:-1])


def in_manifest(**changes):
    return "manifest.json", lambda content: json.dumps(json.loads(content) | changes)


RECORDS = "tables/ledger_record.jsonl"


@pytest.mark.parametrize(
    ("alteration", "words"),
    [
        ((RECORDS, lambda content: content.replace(b"45210", b"45270")), "not match its hash"),
        ((RECORDS, without_last_line), "lost or gained rows"),
        (in_manifest(heads={"szajol.traffic": [999, "0"]}), "does not end as it did"),
        (in_manifest(migrations=[["ledger", "9999_later"]]), "of a later release"),
        (in_manifest(demo=True), "holds demo books"),
        (in_manifest(files=["../outside"]), "outside the data folder"),
    ],
    ids=["changed", "row lost", "cut short", "too new", "demo", "stray file"],
)
def test_a_bad_backup_restores_nothing(product, backup, tmp_path, alteration, words):
    refused = product.manage("restore", altered(backup, tmp_path / "bad", *alteration), check=False)

    assert (refused.returncode, words in refused.stderr) == (1, True), refused.stderr
    assert product.query("SELECT name FROM sqlite_master") == []
    assert not (product.data_dir / "keys").exists()


def test_a_cut_file_is_called_damaged(product, backup):
    (product.folder / "cut").write_bytes(backup.read_bytes()[:-100])

    assert "is damaged" in product.manage("restore", "cut", check=False).stderr


def test_nothing_is_overwritten(source, backup):
    before = backup.read_bytes()

    assert "has books or accounts" in source.manage("restore", backup, check=False).stderr
    assert "exists already" in source.manage("backup", backup, check=False).stderr
    assert backup.read_bytes() == before


def test_tampered_books_are_still_copied_as_evidence(source, product, tmp_path):
    tampered = product
    shutil.copytree(source.data_dir, tampered.data_dir)
    with closing(sqlite3.connect(tampered.data_dir / "vulog.sqlite3")) as database:
        database.executescript(
            "DROP TRIGGER ledger_record_guard_update;"
            "UPDATE ledger_record SET text = 'más' WHERE book_id = 'szajol.traffic' AND number = 2"
        )

    made = tampered.manage("backup", "evidence.zip", check=False)
    elsewhere = {"VULOG_DATA_DIR": str(tmp_path / "elsewhere")}
    restored = tampered.manage("restore", "evidence.zip", "--accept-damage", **elsewhere)

    assert made.returncode == 3
    assert "szajol.traffic/2" in made.stderr
    assert "szajol.traffic/2" in restored.stdout
