"""When a bridge that road and rail share must be closed to the road."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import NamedTuple

from vulog.network.models import Post
from vulog.watch.models import Expectation


class Closing(NamedTuple):
    train: str
    by: datetime
    by_in_poor_visibility: datetime


class RoadClearance(NamedTuple):
    minutes: int
    poor_visibility: int
    section: str
    closings: tuple[Closing, ...]


def road_clearance(post: Post, owed: Iterable[Expectation]) -> RoadClearance | None:
    """The slowest road vehicle must be off the bridge when the post's `before` duty falls due."""
    rule = post.traits.get("road_clearance")
    if rule is None:
        return None
    usual, poor = rule["minutes"], rule["poor_visibility"]
    closings = [
        Closing(
            one.about.get("train", ""),
            one.due_at - timedelta(minutes=usual),
            one.due_at - timedelta(minutes=poor),
        )
        for one in owed
        if one.duty == rule["before"]
    ]
    return RoadClearance(usual, poor, rule["section"], tuple(closings))
