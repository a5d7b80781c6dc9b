"""The English catalogue agrees with the source. When it does not, see docs/translating.md."""

import ast
import gettext
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from django.apps import apps
from django.conf import locale as django_locale
from django.forms import IntegerField, ValidationError
from django.utils import translation
from rest_framework.exceptions import NotAuthenticated

ROOT = Path(__file__).parent.parent
PO = Path("vulog/locale/en/LC_MESSAGES/django.po")
MO = PO.with_suffix(".mo")
# Python's, and the desk script's.
PLACEHOLDER = re.compile(r"%(?:\(\w+\))?[sd]|\{\w+\}")


def messages_in(compiled):
    """Translations by msgid. A plural's key is (msgid, form); a context ends in \\x04."""
    with compiled.open("rb") as file:
        return {key: text for key, text in gettext.GNUTranslations(file)._catalog.items() if key}


def msgid_of(key):
    return (key if isinstance(key, str) else key[0]).rpartition("\x04")[2]


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def extracted(tmp_path_factory):
    """A copy of the source in which `scripts/translate` has run."""
    copy = tmp_path_factory.mktemp("source")
    for folder in ("vulog", "orders", "faults", "cab", "templates", "scripts"):
        shutil.copytree(ROOT / folder, copy / folder, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "manage.py", copy)
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    own = {"PATH": path, "DJANGO_SETTINGS_MODULE": "vulog.settings"}
    run(copy / "scripts/translate", env=os.environ | own)
    return copy


@pytest.mark.parametrize("which", ["--untranslated", "--only-fuzzy"])
def test_every_message_of_the_source_is_translated(extracted, which):
    assert not (lacking := run("msgattrib", which, extracted / PO)), lacking


def test_no_message_hides_from_the_extractor():
    """xgettext sees neither into an f-string nor through a variable."""
    known = {msgid_of(key) for key in messages_in(ROOT / MO)}
    files = [
        file
        for name in ("vulog", "orders", "faults", "cab")
        for file in (ROOT / name).rglob("*.py")
    ]
    assert [
        f"{file.name}: {ast.unparse(node)}"
        for file in files
        for node in ast.walk(ast.parse(file.read_text("utf-8")))
        if isinstance(node, ast.Call)
        and ast.unparse(node.func) in ("_", "gettext", "gettext_lazy")
        and getattr(node.args[0], "value", None) not in known
    ] == []


def test_no_message_is_obsolete(extracted):
    assert messages_in(ROOT / MO).keys() - messages_in(extracted / MO).keys() == set()
    assert run("msgattrib", "--only-obsolete", ROOT / PO) == ""


def test_the_compiled_catalogue_is_up_to_date(tmp_path):
    run("msgfmt", "--output-file", tmp_path / "fresh.mo", ROOT / PO)
    assert messages_in(ROOT / MO) == messages_in(tmp_path / "fresh.mo")


def test_a_translation_keeps_the_placeholders_of_its_message():
    assert [
        english
        for key, english in messages_in(ROOT / MO).items()
        if set(PLACEHOLDER.findall(msgid_of(key))) != set(PLACEHOLDER.findall(english))
    ] == []


def test_a_translation_has_no_straight_quotes_to_end_an_attribute():
    """`{% translate %}` does not escape what it yields."""
    assert [text for text in messages_in(ROOT / MO).values() if re.search("[\"'<>]", text)] == []


def test_no_library_would_translate_a_hungarian_message_again():
    folders = [Path(app.path) / "locale" for app in apps.get_app_configs()]
    folders.append(Path(django_locale.__file__).parent)
    files = [file for folder in folders for file in folder.glob("hu/LC_MESSAGES/django.mo")]
    theirs = {key for file in files for key in messages_in(file)}
    assert "This field is required." in theirs
    assert theirs & messages_in(ROOT / MO).keys() == set()


def test_the_libraries_do_not_fall_back_to_hungarian():
    def said(language):
        with translation.override(language), pytest.raises(ValidationError) as refused:
            IntegerField().clean("x")
        with translation.override(language):
            return {refused.value.messages[0], str(NotAuthenticated())}

    assert said("en") == {"Enter a whole number.", "Authentication credentials were not provided."}
    assert said("hu").isdisjoint(said("en"))
