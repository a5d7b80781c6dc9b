import pytest

from vulog.network.atlas import Atlas


@pytest.mark.parametrize(
    "route",
    [
        ["also", "kozepso", "felso"],
        ["felso", "kozepso", "also"],
        ["kozepso"],
        ["oldalso", "kozepso"],
        ["also", "kozepso", "oldalso"],
        ["oldalso", "kozepso", "felso"],
    ],
)
def test_a_route_lists_the_places_in_running_order(db, route):
    assert Atlas.read("test-line").route(route[0], route[-1]) == route
