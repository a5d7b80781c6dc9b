"""The Szajol–Mezőtúr network against the instruction's tables, and what fields make of it."""

import pytest

from tests.support.shifts import write
from vulog.network.chainage import show_chainage
from vulog.refusals import Invalid
from vulog.rulebook.catalog import catalog_of


@pytest.fixture
def atlas(db):
    return catalog_of("szajol-mezotur").atlas


def of_kind(atlas, kind):
    return [asset for asset in atlas.assets.values() if asset.kind == kind]


def test_the_crossings_lie_where_the_appendices_put_them(atlas):
    assert {
        one.mark: (show_chainage(one.chainage), one.section_id or one.place_id)
        for one in of_kind(atlas, "crossing")
    } == {
        "AS 42": ("42+17", "szajol-tiszatenyo"),
        "AS 98": ("98+67", "tiszatenyo-ketpo"),
        "AS 152": ("152+89", "tiszatenyo-ketpo"),
        "AS 223": ("223+44", "ketpo-mezotur"),
        "AS 251": ("251+54", "ketpo-mezotur"),
        "AS 63": ("63+93", "tiszatenyo-martfu"),
        "SR1": ("78+04", "tiszatenyo"),
        "SR3": ("5+88", "tiszatenyo"),
        "SR2": ("180+44", "ketpo"),
    }


def test_tiszatenyo_has_eighteen_points_and_ketpo_four(atlas):
    numbers = {"tiszatenyo": [], "ketpo": []}
    for point in of_kind(atlas, "point"):
        numbers[point.place_id].append(point.traits["number"])
    assert numbers == {"tiszatenyo": [*range(1, 18), 19], "ketpo": [1, 2, 3, 4]}


def test_the_box_holds_four_numbered_scotches(atlas):
    assert [scotch.mark for scotch in of_kind(atlas, "scotch")] == ["1", "2", "3", "4"]


def test_the_tracks_have_their_usable_lengths(atlas):
    lengths = {track.mark: track.traits["length_m"] for track in of_kind(atlas, "track")}
    assert lengths == {"I.": 682, "II.": 724, "III.": 902, "IV.": 754, "V.": 750, "VI.": 168}


def test_the_branch_to_martfu_leaves_the_main_line_at_tiszatenyo(atlas):
    assert atlas.route("martfu", "ketpo") == [
        "martfu",
        "tiszatenyo",
        "pusztapo",
        "ketpo-halt",
        "ketpo",
    ]


@pytest.mark.parametrize(
    ("typed", "point"),
    [("3", "tiszatenyo-point-3"), ("ketpo 3", "ketpo-point-3"), ("19", "tiszatenyo-point-19")],
)
def test_a_point_is_typed_by_its_number(shift, typed, point):
    shift.begin("szajol")
    assert write("szajol", "point-clamped", point=typed).values["point"] == point


@pytest.mark.parametrize(
    ("duty", "values", "wrong"),
    [
        ("point-clamped", {"point": "18"}, "point"),
        ("point-work-permit", {"place": "pusztapo"}, "place"),
        ("vehicles-secured", {"asset": "5"}, "asset"),
        ("flagman-notice", {"crossing": "AS 503"}, "crossing"),
        ("work-permit", {"section": "ketpo-mezotur", "chainage_from": "120+00"}, "chainage_from"),
        ("work-permit", {"section": "ketpo-mezotur", "speed": 40}, "chainage_from"),
        ("work-permit", {"section": "ketpo-mezotur", "place": "tiszatenyo"}, "section"),
        ("station-walk", {"in_order": True, "defects": "törött lámpa"}, "in_order"),
    ],
)
def test_what_the_line_does_not_have_cannot_be_entered(shift, duty, values, wrong):
    shift.begin("szajol")
    with pytest.raises(Invalid) as refusal:
        write("szajol", duty, **values)
    assert list(refusal.value.errors) == [wrong]
