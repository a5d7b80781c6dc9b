"""Whose name a spoken formula ends with. Whoever heard it may log it before whoever said it."""

from collections.abc import Mapping, Sequence
from typing import Any

from vulog.ledger.entry import Role
from vulog.logbook.draft.occasion import Occasion
from vulog.logbook.owed.follow_ups import cause_awaiting
from vulog.logbook.state.line_state import LineState
from vulog.network.models import Post

SAID_BY = "said_by"


def heard_from(
    occasion: Occasion, role: Role, partners: Sequence[str], facts: Mapping[str, Any]
) -> dict[str, str]:
    """A value for `said_by`, if the books show that the words are not the writer's own."""
    posts = [occasion.catalog.atlas.posts[slug] for slug in partners]
    if role == Role.REPORT:
        posts = [post for post in posts if post.is_among(occasion.duty.authority)]
    elif not _replies_to_own_words(occasion, facts):
        return {}
    return {SAID_BY: dispatcher_of(posts[0], occasion.state)} if len(posts) == 1 else {}


def _replies_to_own_words(occasion: Occasion, facts: Mapping[str, Any]) -> bool:
    """Nobody grants their own request."""
    asking = cause_awaiting(occasion.duty.slug, facts, occasion.catalog)
    if asking is None or SAID_BY not in asking.written_as.fields:
        return False
    said_by_its_writer = asking.values.get(SAID_BY) in (None, asking.author_name)
    return said_by_its_writer == (asking.post_id == occasion.post.slug)


def dispatcher_of(post: Post, state: LineState) -> str:
    shift = state.shifts.get(post.slug)
    return shift.person.name if shift and not post.on_paper else f"{post.name} szolgálattevője"
