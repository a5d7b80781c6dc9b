import pytest

from tests.support.shifts import MORNING
from vulog.network.atlas import Atlas
from vulog.rulebook.fields.forms import FieldsForm, as_typed
from vulog.rulebook.fields.types import Setting
from vulog.rulebook.fields.values import read_values
from vulog.rulebook.loader import field_from
from vulog.rulebook.schemas.rulebook import FieldSpec

pytestmark = pytest.mark.django_db


def fields_of(**specs):
    return {
        name: field_from(name, FieldSpec(label="Mező | Field", **spec))
        for name, spec in specs.items()
    }


def read(fields, typed, line="test-line"):
    return read_values(fields, typed, Setting(Atlas.read(line), MORNING), terms={})


@pytest.mark.parametrize(
    ("spec", "typed", "value"),
    [
        ({"type": "train"}, " 55902–1 sz.", "55902-1"),
        ({"type": "train"}, 7210, "7210"),
        *(
            ({"type": "phone"}, typed, "+36 30 000 0000")
            for typed in (
                "06-30-000-0000",
                "+36300000000",
                "06 30/000 00 00",
                "0036 (30) 000-0000",
                "30/0000000",
            )
        ),
        *(
            ({"type": "asset"}, typed, "test-crossing")
            for typed in ("as42", "AS 42", "42+17", "fenysor", "test-crossing")
        ),
        (
            {"type": "asset", "many": True},
            "1. kulcs, kulcs 2, test-key-1",
            ["test-key-1", "test-key-2"],
        ),
        ({"type": "place"}, "KOZEP", "kozepso"),
        ({"type": "chainage"}, "42 + 17", "42+17"),
        ({"type": "boolean"}, "Nem", False),
        ({"type": "integer"}, "0", 0),
        ({"type": "integer"}, "1 200", 1200),
        ({"type": "choice", "choices": {"red": "vörös | red"}}, "voros", "red"),
        ({"type": "long-text"}, "sorompo\u0301\r\n={{ 1 + 1 }} <b>", "sorompó\n={{ 1 + 1 }} <b>"),
        ({"type": "text", "default": "=1 + 1"}, " ", "2"),
    ],
)
def test_what_people_type_becomes_one_stored_value(spec, typed, value):
    reading = read(fields_of(x=spec), {"x": typed})
    assert (reading.errors, reading.values) == ({}, {"x": value})


@pytest.mark.parametrize(
    ("spec", "typed", "cause"),
    [
        ({"type": "train"}, "72l0", "vonatszámot"),
        ({"type": "train"}, ["7210"], "egyetlen"),
        ({"type": "phone"}, "06 30", "telefonszámot"),
        ({"type": "asset"}, "AS 4", "nincs a választhatók"),
        ({"type": "asset"}, "kulcs", "Több is illik"),
        ({"type": "asset", "kinds": ["point"]}, "as42", "nincs a választhatók"),
        ({"type": "chainage"}, "100+01", "kívül esik: Próbavonal, 0+00–100+00"),
        ({"type": "integer", "maximum": 40}, "41", "legfeljebb 40"),
        ({"type": "boolean"}, "", "Töltse ki"),
        ({"type": "text"}, "x" * 301, "Legfeljebb 300"),
        ({"type": "long-text"}, "a\0b", "nem nyomtatható"),
        ({"type": "text"}, "\u202eszabad", "nem nyomtatható"),
        ({"type": "time", "tense": "ahead"}, "2026. 03. 01. 10:00", "nem lehet korábbi"),
    ],
)
def test_a_bad_value_gets_a_message_that_names_the_cause(spec, typed, cause):
    assert cause in read(fields_of(x=spec), {"x": typed}).errors["x"]


def test_a_chainage_or_an_asset_is_checked_against_the_place_named_beside_it():
    fields = fields_of(
        place={"type": "place"},
        chainage={"type": "chainage", "inside": "place"},
        asset={"type": "asset", "inside": "place"},
    )
    typed = {"chainage": "2+00", "asset": "test-key-1"}
    assert read(fields, {"place": "also", **typed}).errors == {}
    assert set(read(fields, {"place": "kozepso", **typed}).errors) == {"chainage", "asset"}


def test_a_field_can_be_required_by_another_and_an_unknown_one_is_named():
    fields = fields_of(left={"type": "boolean"}, what={"type": "text", "required_when": "left"})
    assert read(fields, {"left": False}).errors == {}
    assert set(read(fields, {"left": True, "wat": "kocsi"}).errors) == {"what", "wat"}


def test_stored_values_survive_a_round_through_their_form():
    fields = fields_of(
        time={"type": "time"},
        flag={"type": "boolean"},
        keys={"type": "asset", "many": True},
        names={"type": "text", "many": True},
    )
    values = {
        "time": "2026-03-01T05:00:00Z",
        "flag": False,
        "keys": ["test-key-2"],
        "names": ["ügyeletes, éjjel"],
    }
    form = FieldsForm(fields, Atlas.read("test-line"), as_typed(fields, values, MORNING))
    assert read(fields, form.typed).values == values
