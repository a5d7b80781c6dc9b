from datetime import UTC, date, datetime, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from vulog import clock
from vulog.clock.typed_times import read_date, read_moment, show_time


def local(*parts):
    return datetime(*parts, tzinfo=clock.LOCAL)


NOON = local(2026, 3, 2, 12, 0)


@pytest.mark.parametrize(
    "typed",
    [
        *(
            "1425",
            "14.25",
            "14:25",
            "14,25",
            " 14 25 ",
            "14:25:59",
            "14 óra 25 perckor",
            "+145",
            1425,
        ),
        *("2026. 03. 02. 14:25", "2026.03.02 14.25", "2026-03-02T14:25", "2026. március 2. 14:25"),
        *("2026-03-02T13:25:00Z", "2026-03-02 14:25+01:00", local(2026, 3, 2, 14, 25, 30)),
    ],
)
def test_a_time_is_read_in_its_usual_spellings(typed):
    assert read_moment(typed, near=NOON) == local(2026, 3, 2, 14, 25)


@pytest.mark.parametrize(
    ("typed", "near", "meant"),
    [
        ("23:58", local(2026, 3, 2, 0, 3), local(2026, 3, 1, 23, 58)),
        ("00:10", local(2026, 3, 2, 23, 55), local(2026, 3, 3, 0, 10)),
        ("625", NOON, local(2026, 3, 2, 6, 25)),
        ("24:00", local(2026, 3, 2, 22, 0), local(2026, 3, 3, 0, 0)),
    ],
)
def test_a_bare_time_is_the_nearest_one(typed, near, meant):
    assert read_moment(typed, near=near) == meant


def test_an_end_time_is_the_next_one():
    assert read_moment("11:00", near=NOON, ahead=True) == local(2026, 3, 3, 11, 0)


@pytest.mark.parametrize(
    "typed",
    [
        "",
        "14",
        "25:00",
        "14:60",
        "délben",
        "2026. 02. 30. 10:00",
        "02/03/2026 10:00",
        "0001-01-01T00:00Z",
        "١٤٢٥",
    ],
)
def test_what_is_no_time_is_refused(typed):
    with pytest.raises(ValueError, match=r"írja|Nincs ilyen"):
        read_moment(typed, near=NOON)


def test_the_repeated_autumn_hour_is_never_guessed():
    near = local(2026, 10, 25, 4, 0)
    with pytest.raises(ValueError, match="nyári vagy téli"):
        read_moment("02:30", near=near)
    assert read_moment("02:30 nyári", near=near) == datetime(2026, 10, 25, 0, 30, tzinfo=UTC)
    assert read_moment("0230 teli", near=near) == datetime(2026, 10, 25, 1, 30, tzinfo=UTC)


def test_the_skipped_spring_hour_is_refused():
    with pytest.raises(ValueError, match="kimaradt"):
        read_moment("02:30", near=local(2026, 3, 29, 4, 0))


@given(
    day=st.sampled_from([datetime(2026, 10, 24, tzinfo=UTC), datetime(2026, 3, 28, tzinfo=UTC)]),
    near=st.integers(0, 2880),
    offset=st.integers(-2000, 2000),
    ahead=st.booleans(),
)
def test_a_shown_time_reads_back_as_itself_across_clock_changes(day, near, offset, ahead):
    near = day + timedelta(minutes=near)
    moment = near + timedelta(minutes=offset)
    assert read_moment(show_time(moment, near=near), near=near, ahead=ahead) == moment


@pytest.mark.parametrize(
    "typed", ["2026. 03. 02.", "2026.3.2", "2026-03-02", "20260302", "2026. márc. 2."]
)
def test_a_date_is_read_in_hungarian_spellings(typed):
    assert read_date(typed) == date(2026, 3, 2)


def test_a_day_ends_at_local_midnight_even_when_it_has_25_hours():
    start, end = clock.span_of_days(date(2026, 10, 25), date(2026, 10, 25))
    assert (end - start, clock.local(end).hour) == (timedelta(hours=25), 0)
