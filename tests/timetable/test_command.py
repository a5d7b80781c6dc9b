import io

import pytest
from django.core.management import CommandError, call_command

from tests.timetable.files import FEED, HEADER, LINE, feed, starts, trains
from vulog.network.schema import NetworkSpec
from vulog.network.storing import broken_references
from vulog.timetable.models import StopMatch, Timetable

RENAMED = feed(stops=FEED["stops"].replace("Tiszatenyo", "Tiszatenyő vasútállomás"))
MATCH = ("--match", "Tiszatenyő vasútállomás=tiszatenyo")


@pytest.fixture
def run(shift, saved):
    def command(content, *flags):
        call_command("import_timetable", saved(content), *flags, stdout=(said := io.StringIO()))
        return said.getvalue()

    return command


def test_a_dry_run_says_what_would_change_and_stores_nothing(run):
    said = run(RENAMED, "--dry-run")
    assert "szajol-mezotur: 1 train numbers (1 new, 0 changed, 0 dropped)" in said
    assert f'--match "{MATCH[1]}"' in said
    run(RENAMED, "--dry-run", *MATCH)
    assert not (Timetable.objects.exists() or StopMatch.objects.exists())


def test_a_match_is_remembered_until_it_is_forgotten(run):
    run(RENAMED, *MATCH)
    assert "Nothing changed" in run(RENAMED)
    assert not trains()[0].at("tiszatenyo").estimated
    run(RENAMED, "--match", "tiszatenyo vasutallomas=")
    assert trains()[0].at("tiszatenyo").estimated
    assert not StopMatch.objects.exists()


def test_only_the_lines_that_are_named_or_touched_change(run):
    run(HEADER + "1;Szajol;;8:00\n2;Verpelét;;8:00\n")
    run(HEADER + "3;Szajol;;9:00\n4;Verpelét;;9:00\n", "--line", LINE)
    run(HEADER + "5;Kisköre;;9:00\n")
    assert (starts(), starts(line="line-84")) == ([("3", "09:00")], [("2", "08:00")])


@pytest.mark.parametrize(
    ("content", "flags", "cause"),
    [
        (feed(routes="route_id,route_type\nrail,x"), (), r"menetrend\.zip: routes\.txt, [Rr]ow 2"),
        (feed(), ("--line", "nincs"), "There is no line 'nincs'"),
        (feed(), ("--match", "Szajol=sehol"), "is not STOP=PLACE"),
    ],
    ids=["file", "line", "match"],
)
def test_a_refusal_names_its_cause(run, content, flags, cause):
    with pytest.raises(CommandError, match=cause):
        run(content, *flags)


def test_a_missing_file_is_named(shift, tmp_path):
    with pytest.raises(CommandError, match=r"Cannot read .*nincs\.zip"):
        call_command("import_timetable", tmp_path / "nincs.zip")


def test_an_alias_may_not_name_another_place():
    place = dict.fromkeys(("name_to", "name_from", "name_at"), "x") | {"kind": "halt"}
    places = {"a": place | {"name": "Ács"}, "b": place | {"name": "Bér", "aliases": ["acs"]}}
    spec = NetworkSpec(line="x", name="X", places=places)
    assert [*broken_references(spec, [spec])] == [
        (("places", "b", "aliases"), "'acs' also names place 'a'")
    ]
