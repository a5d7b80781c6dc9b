import json
import re
import shutil
from io import StringIO
from pathlib import Path

import pytest
from django.core.management import call_command

from tests.support.shifts import correct, findings, post, write
from vulog.network.models import Asset, Line, Post
from vulog.rulebook.loader import load_rulebooks, proofed_folders
from vulog.rulebook.models import Rulebook, TimeLimit
from vulog.rulebook.yaml_files import BrokenFile

ROOT = Path(__file__).parents[2]


@pytest.fixture
def folder(tmp_path, settings):
    """A copy of the test line that takes the original's place."""
    shutil.copytree(ROOT / "tests/rulebooks/test-line", tmp_path / "test-line")
    settings.RULEBOOK_DIRS = [*settings.RULEBOOK_DIRS, tmp_path]
    return tmp_path / "test-line"


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new, 1))


def test_the_manuals_new_line_needs_only_yaml_to_get_a_missing_counter_entry(shift, folder):
    manual = (ROOT / "docs/rulebooks.md").read_text()
    for name, text in re.findall(r"```yaml\n# (\S+)\n(.*?)```", manual, re.DOTALL):
        path = folder.parent / "tengerpart" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    load_rulebooks()
    shift.begin("kikoto", "torony")
    entry = write("kikoto", "sand-warning", train="55902")
    shift.at("06:10")
    assert entry.text == "Az 55902 sz. vonat homokfúvásban halad Toronyba."
    assert entry.written_as.section == "3.10"
    assert findings() == [("missing-counter-entry", "torony", "sand-warning", True)]


@pytest.mark.parametrize(
    ("file", "old", "new", "complaint"),
    [
        (
            "duties/all.yaml",
            "{{ departure.words }}",
            "{{ indulas }}",
            "all.yaml:5: expected-departure.sentence: unknown name 'indulas'",
        ),
        (
            "duties/all.yaml",
            "| Az }}",
            "| Ez }}",
            "all.yaml:5: expected-departure.sentence: No filter named 'Ez'",
        ),
        (
            "duties/all.yaml",
            "partners: [felso]",
            "partners: [sehol]",
            "all.yaml:7: expected-departure.counter.0: post 'sehol'",
        ),
        ("duties/all.yaml", "owed: work-end", "owed: work-ends", "unknown duty 'work-ends'"),
        (
            "duties/all.yaml",
            "\n  example:",
            "\n  next: [{duty: note, when: knwn.on_line}]\n  example:",
            "unknown name 'knwn'",
        ),
        ("duties/all.yaml", "name: nothing-open", "name: nothing", "unknown guard 'nothing'"),
        (
            "duties/all.yaml",
            "{kind: work, message",
            "{knd: work, message",
            "parameters.kind: Field required",
        ),
        ("duties/all.yaml", "kind: work, until", "kind: wrk, until", "unknown kind of item 'wrk'"),
        (
            "duties/all.yaml",
            "permission: true",
            "permision: true",
            "all.yaml:14: work-permit.permision: Extra inputs",
        ),
        ("duties/all.yaml", "Munkaengedély | Work permit", "Munkaengedély", "give both languages"),
        ("duties/all.yaml", "work-end:", "work-permit:", "'work-permit' is given twice"),
        ("duties/all.yaml", "inspection:", "note:", "'common' has this duty at also"),
        ("duties/all.yaml", "fields: {text: }", "fields: {txt: }", "inspection.fields.txt"),
        ("duties/all.yaml", 'section: "1"', 'section: ["1"', "all.yaml:4:"),
        ("network.yaml", "chainage: 42+17", "chainage: 142+17", "lies outside section"),
        (
            "network.yaml",
            "place: felso}",
            "place: sehol}",
            "network.yaml:14: posts.felso.place: 'sehol'",
        ),
        (
            "rulebook.yaml",
            "line: test-line",
            "line: other",
            "no network.yaml describes line 'other'",
        ),
    ],
)
def test_a_broken_rulebook_is_named_by_file_place_and_cause(folder, file, old, new, complaint):
    edit(folder / file, old, new)
    with pytest.raises(BrokenFile) as broken:
        proofed_folders()
    assert complaint in str(broken.value)


def test_a_broken_rulebook_is_refused_whole(db, folder):
    before = list(Rulebook.objects.values_list("id", "current"))
    edit(folder / "network.yaml", "name: Próbavonal", "name: Új név")
    edit(folder / "duties/all.yaml", "owed: work-end", "owed: nothing")
    with pytest.raises(BrokenFile):
        load_rulebooks()
    assert list(Rulebook.objects.values_list("id", "current")) == before
    assert Line.objects.get(slug="test-line").name == "Próbavonal"


def test_a_new_version_leaves_old_entries_as_they_read(shift, folder):
    shift.begin("also")
    old = write("also", "expected-departure")
    edit(folder / "duties/all.yaml", "kor indul.", "kor várható.")
    load_rulebooks()
    new = write("also", "expected-departure")
    old.refresh_from_db()
    assert (old.text[-6:], new.text[-8:]) == ("indul.", "várható.")
    assert old.content["rulebook"] != new.content["rulebook"]
    assert correct(old, train="7212").text.endswith("indul.")


def test_reloading_keeps_an_administrators_settings_and_retires_what_is_gone(db, folder):
    Post.objects.filter(slug="felso").update(on_paper=True)
    versions = Rulebook.objects.count()
    edit(folder / "network.yaml", "  test-key-2:", "  # test-key-2:")
    load_rulebooks()
    assert (post("felso").on_paper, Rulebook.objects.count()) == (True, versions)
    assert Asset.objects.get(slug="test-key-2").retired


def test_an_administrators_time_limit_replaces_the_rulebooks(shift):
    TimeLimit.objects.create(name="test-line/expected-departure/counter-entry", minutes=20)
    Line.revise()
    shift.begin("also")
    write("also", "expected-departure")
    shift.at("06:20")
    assert findings() == []
    shift.at("06:21")
    assert len(findings()) == 1


def test_duties_are_listed_as_json_without_a_database():
    rows = json.loads(
        call_command("duties", "--json", stdout=(out := StringIO())) or out.getvalue()
    )
    listed = {(row["rulebook"], row["duty"], row["section"]) for row in rows}
    assert ("test-line", "work-permit", "2") in listed
