import pytest
from django.db import connection
from django.http import QueryDict

from tests.support.shifts import inspector, person, write
from vulog.audit.filtering import parameters_of, read_scope
from vulog.audit.search import matching
from vulog.ledger.models import Record
from vulog.network.models import Post, Role
from vulog.refusals import Invalid, NotAllowed


@pytest.fixture
def found(reader):
    return lambda **asked: [r.ref for r in read_scope(reader, asked).records()][::-1]


@pytest.mark.parametrize(
    "words",
    ["sorompo", "SOROMPÓ", "sorompo\u0301t", "lezart feny", "ké romp", "„kézzel  lezártam”"],
)
def test_search_ignores_case_and_accents_and_matches_inside_words(morning, found, words):
    assert found(q=words) == ["also.traffic/3"]


@pytest.mark.parametrize("words", ['"lezártam kézzel"', "sorompo tevedes", "rompsor", "xy"])
def test_every_term_must_match_whole(morning, found, words):
    assert found(q=words) == []


@pytest.mark.parametrize(
    "odd",
    [
        "%",
        "_",
        "\\",
        "100%",
        "a*b",
        "NEAR(x)",
        "o'clock",
        "^-+:",
        "{a}:b",
        "％s",
        "🚂🚂🚂",
        "＂AND＂",
    ],
)
def test_a_query_is_only_ever_text(morning, found, odd):
    record = write("also", "note", text=f"jel {odd} vége")
    assert found(q=odd) == [record.ref]


def test_search_reads_the_trigram_index(morning):
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SET LOCAL enable_seqscan = off")
    assert "audit_search" in Record.objects.filter(matching("sorompo")).explain()


def test_each_filter_narrows(morning, found):
    crossing = write("also", "crossing-closed", train="55902-1")
    morning.at("2026-03-03 00:00")
    tomorrow = write("felso", "note")
    pair_and_finding = ["also.traffic/2", "felso.finding/1", "felso.traffic/2", "felso.finding/2"]
    assert found(train="7210") == found(duty="expected-departure") == pair_and_finding
    assert (
        found(train="55902 – 1") == found(asset="test-crossing") == [crossing.ref, "also.fault/1"]
    )
    assert found(asset="crossing") == found(train="721") == found(finding="open") == []
    assert found(finding="missing-counter-entry") == [*pair_and_finding[:2], "felso.finding/2"]
    assert found(book="fault") == ["also.fault/1"]
    assert found(post="felso", book="traffic") == found(person="felso") == found(person="FELSŐ (")
    assert found(**{"from": "2026. 03. 03."}) == [tomorrow.ref]
    assert tomorrow.ref not in found(to="2026-03-02")


def test_a_scope_survives_being_written_down(reader):
    scope = read_scope(reader, QueryDict("post=also&post=felso&from=2026-03-02&q=a+b&finding=any"))
    assert scope.posts == ("also", "felso")
    assert read_scope(reader, parameters_of(scope)) == scope


@pytest.mark.parametrize(
    ("asked", "field"),
    [
        ({"from": "02/03/2026"}, "from"),
        ({"to": "9999-12-31"}, "to"),
        ({"from": "2026-03-02", "to": "2026-03-01"}, "to"),
        ({"q": "x" * 201}, "q"),
        ({"q": "a\0b"}, "q"),
        ({"train": "\ud800"}, "train"),
        ({"book": "diary"}, "book"),
        ({"finding": "odd"}, "finding"),
    ],
)
def test_bad_input_names_its_field(reader, asked, field):
    with pytest.raises(Invalid) as raised:
        read_scope(reader, asked)
    assert list(raised.value.errors) == [field]


def test_nobody_reads_beyond_their_posts(morning):
    reader = inspector("felso")
    assert {record.post_id for record in read_scope(reader, {}).records()} == {"felso"}
    assert {r.post_id for r in read_scope(reader, {"finding": "any"}).records()} == {"felso"}
    administrator = person("gazda", "also", role=Role.ADMINISTRATOR)
    for who, asked in [
        (reader, {"post": "also"}),
        (reader, {"book": "system"}),
        (administrator, {}),
    ]:
        with pytest.raises(NotAllowed):
            read_scope(who, asked)


def test_an_inspector_of_every_post_reads_the_system_book(db):
    reader = inspector(*Post.objects.values_list("slug", flat=True))
    assert read_scope(reader, {"book": "system"}).book_ids == ["system"]
    assert "system" not in read_scope(reader, {}).book_ids
