"""What pip installs must work away from the checkout, with only its declared dependencies."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.served.visitor import Visitor
from tests.support.served import ROOT, installation
from vulog.operations.demo import PASSWORD

# One worker takes both cases, and so installs the dependencies once.
pytestmark = [pytest.mark.served, pytest.mark.xdist_group("packages")]

SOURCES = ["vulog", "orders", "faults", "cab", "templates", "fixtures"]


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
def venv(tmp_path_factory):
    folder = tmp_path_factory.mktemp("venv")
    run(sys.executable, "-m", "venv", "--without-pip", folder)
    yield folder
    shutil.rmtree(folder)


@pytest.fixture(params=["wheel", "git"])
def installed(request, source, venv, tmp_path):
    pip = [sys.executable, "-m", "pip", "--python", venv / "bin/python"]
    wanted = f"git+file://{source}"
    if request.param == "wheel":
        run(*pip, "wheel", "--no-deps", "--wheel-dir", tmp_path, source)
        (wanted,) = tmp_path.glob("vulog-*.whl")
    # Most of the time would go on compiling modules that are never imported.
    run(*pip, "install", "--no-compile", "--constraint", source / "requirements.txt", wanted)
    yield venv
    run(*pip, "uninstall", "--yes", "vulog")


def test_an_installed_package_serves_the_demo(installed, source):
    (site,) = installed.glob("lib/*/site-packages")
    for name in run("git", "ls-files", "-z", *SOURCES, cwd=source).split("\0")[:-1]:
        assert (site / name).exists() or (site / "vulog/bundled" / name).exists(), name

    with installation(VULOG_RULEBOOK_DIRS="", PYTHONPATH="") as product:
        product.program = [installed / "bin/vulog"]
        product.start("--demo")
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
