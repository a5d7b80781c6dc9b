"""What pip installs must work away from the checkout, with only its declared dependencies."""

import re
import shutil
import subprocess
import sys
import tomllib
from importlib import metadata
from pathlib import Path
from zipfile import ZipFile

import pytest
from packaging.requirements import Requirement

from tests.served.visitor import Visitor
from tests.support.installations import empty_installation
from tests.support.served import ROOT
from vulog.operations.demo.seeding import PASSWORD

# One worker takes them all, and so builds the wheel once.
pytestmark = [pytest.mark.served, pytest.mark.xdist_group("packages")]

SOURCES = ["vulog", "orders", "faults", "cab", "templates", "fixtures"]
PIP = [sys.executable, "-m", "pip", "--disable-pip-version-check"]


def run(*command, cwd=None):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """The working tree as a repository of its own, so that uncommitted changes count."""
    copy = tmp_path_factory.mktemp("source")
    for name in SOURCES:
        shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
    for file in filter(Path.is_file, ROOT.iterdir()):
        if file.name != ".git":
            shutil.copy(file, copy)
    git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.org"]
    for step in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "--no-verify", "-m", "test"]):
        run(*git, *step, cwd=copy)
    return copy


@pytest.fixture(scope="module")
def wheel(source, tmp_path_factory):
    return built(source, tmp_path_factory.mktemp("wheel"))


def built(source, folder):
    run(*PIP, "wheel", "--no-deps", "--wheel-dir", folder, source)
    (wheel,) = folder.glob("vulog-*.whl")
    return wheel


def files_in(wheel):
    with ZipFile(wheel) as archive:
        return {member.filename: (member.CRC, member.file_size) for member in archive.infolist()}


def needed_by(requirements, extra=""):
    """The names of the distributions that these bring, directly or not."""
    for wanted in map(Requirement, requirements or []):
        if not wanted.marker or wanted.marker.evaluate({"extra": extra}):
            yield wanted.name
            for its_extra in ["", *wanted.extras]:
                yield from needed_by(metadata.requires(wanted.name), its_extra)


@pytest.fixture(scope="module")
def installed(wheel, source, tmp_path_factory):
    """A new environment. What vulog declares is linked in from ours, and not fetched again."""
    run(sys.executable, "-m", "venv", "--without-pip", venv := tmp_path_factory.mktemp("venv"))
    (site,) = venv.glob("lib/*/site-packages")
    declared = tomllib.loads((source / "pyproject.toml").read_text())["project"]["dependencies"]
    for distribution in map(metadata.distribution, set(needed_by(declared))):
        for name in {file.parts[0] for file in distribution.files} - {"..", "__pycache__"}:
            if not (site / name).exists():
                (site / name).symlink_to(distribution.locate_file(name))
    # With no index, pip fails unless these satisfy both the wheel and the pins.
    pins = ["--no-index", "--constraint", source / "requirements.txt"]
    run(*PIP, "--python", venv / "bin/python", "install", "--no-compile", *pins, wheel)
    return venv


def test_pip_makes_the_same_package_from_git(source, wheel, tmp_path):
    assert files_in(built(f"git+file://{source}", tmp_path)) == files_in(wheel)


def test_the_package_has_every_source_file(installed, source):
    (site,) = installed.glob("lib/*/site-packages")
    for name in run("git", "ls-files", "-z", *SOURCES, cwd=source).split("\0")[:-1]:
        assert (site / name).exists() or (site / "vulog/bundled" / name).exists(), name


def test_its_demo_works_keeps_what_was_typed_and_stays_away_from_real_books(installed):
    """All in one, as playing the demo's week takes long."""
    shell = {"VULOG_PUBLIC_URL": "https://naplo.example.org", "VULOG_RULEBOOK_DIRS": ""}
    with empty_installation("postgresql", PYTHONPATH="", **shell) as product:
        product.env["CELERY_BROKER_URL"] = product.redis.url
        product.program = [installed / "bin/vulog"]
        product.start("--demo")

        for printed in (product.url, PASSWORD, "tiszatenyo", "ellenor", "rendszergazda"):
            assert printed in product.log
        assert_pages_files_and_languages_are_there(product)
        assert_an_entry_outlasts_a_restart(product)
        product.stop()
        assert_real_books_are_kept_apart(product)


def assert_pages_files_and_languages_are_there(product):
    with Visitor(product.url, "kal-kapolna", PASSWORD) as visitor:
        desk = visitor.page("/posts/kal-kapolna/")
        files = re.findall(r'"(/static/[^"]+)"', desk)
        assert {visitor.get(file).status_code for file in files} == {200}
        assert "Hibaelőjegyzési könyv" in visitor.page("/posts/kal-kapolna/faults/")
        assert visitor.print_order("kal-kapolna", 1).startswith(b"%PDF")

        visitor.cookies["django_language"] = "en"
        assert "Kilépés" in desk
        assert "Kilépés" not in visitor.page("/posts/kal-kapolna/")
    assert "Traceback" not in product.log


def assert_an_entry_outlasts_a_restart(product):
    with Visitor(product.url, "kisterenye", PASSWORD) as visitor:
        saved = visitor.write("kisterenye", "note", "first", text="Újraindítás előtt írtam.")
        assert saved.status_code == 201

        product.stop()
        product.start("--demo")

        desk = visitor.page("/posts/kisterenye/")
        assert "Újraindítás előtt írtam." in desk
        assert "MINTA" in desk
        after = visitor.write("kisterenye", "note", "second", text="Utána írtam.")
        assert after.json()["number"] == saved.json()["number"] + 1


def assert_real_books_are_kept_apart(product):
    assert product.query("SELECT * FROM pg_tables WHERE schemaname = 'public'") == []
    assert product.redis.client.keys() == []
    assert [path.name for path in product.data_dir.iterdir()] == ["demo"]
    demo_as_real = {"VULOG_DATA_DIR": str(product.data_dir / "demo"), "DATABASE_URL": ""}
    assert "has demo accounts" in product.manage("serve", check=False, **demo_as_real).stderr
