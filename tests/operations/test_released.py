"""What each earlier release wrote must open and verify for ever. Never remake it to pass."""

import json
import lzma
import zipfile

import pytest

from tests.operations.released.make import HERE, records_in
from tests.served.visitor import Visitor
from tests.support.installations import empty_installation
from tests.support.served import SET_UPS

pytestmark = pytest.mark.served

STORED_PASSWORD = "minta-naplo"


@pytest.fixture(params=sorted(path.name for path in HERE.glob("[0-9]*")))
def release(request):
    return HERE / request.param


def expected(release):
    return json.loads((release / "expected.json").read_text())


def assert_it_carries_on(product, release):
    assert records_in(product) == expected(release)["records"]
    product.start()
    with Visitor(product.url, "kal-kapolna", STORED_PASSWORD) as visitor:
        assert visitor.write("kal-kapolna", "note", "new", text="Új sor.").status_code == 201
        assert "Új sor." in visitor.page("/posts/kal-kapolna/")
        assert visitor.print_order("kal-kapolna", 1).startswith(b"%PDF")
    product.assert_books_verify()


@pytest.mark.parametrize("version", ["1.0.0", "1.1.0"])
def test_each_release_is_stored(version):
    assert expected(HERE / version)["records"]


def test_a_stored_bundle_verifies(release):
    key = expected(release)["key"]

    with empty_installation() as product:
        assert product.manage("verify_audit", release / "bundle.zip", "--key", key).stdout


def test_a_stored_database_is_upgraded(release):
    with empty_installation() as product, zipfile.ZipFile(release / "backup.zip") as backup:
        backup.extractall(product.folder, [n for n in backup.namelist() if n.startswith("files/")])
        (product.folder / "files").rename(product.data_dir)
        for key in product.data_dir.glob("keys/*"):
            key.chmod(0o600)
        stored = lzma.decompress((release / "vulog.sqlite3.xz").read_bytes())
        (product.data_dir / "vulog.sqlite3").write_bytes(stored)

        assert_it_carries_on(product, release)


@pytest.mark.parametrize("set_up", SET_UPS)
def test_a_stored_backup_is_restored(release, set_up):
    with empty_installation(set_up) as product:
        product.manage("restore", release / "backup.zip")

        assert_it_carries_on(product, release)
