"""Whose name a spoken formula ends with. Whoever heard it may log it before whoever said it."""

from vulog.logbook.draft.entry import Draft
from vulog.logbook.owed.follow_ups import cause_awaiting
from vulog.network.models import Post

SAID_BY = "said_by"


def name_speaker(draft: Draft) -> None:
    """A typed name holds. Without one it is the writer's, unless the books show otherwise."""
    if SAID_BY not in draft.duty.fields:
        return
    undecided = not (draft.values.get(SAID_BY) or draft.leader or draft.replaces or draft.errors)
    if undecided and (post := _heard_from(draft)):
        draft.values[SAID_BY] = draft.terms[SAID_BY] = _dispatcher_of(post, draft)
    if name := draft.values.get(SAID_BY):
        draft.terms["speaker"] = name


def _heard_from(draft: Draft) -> Post | None:
    partners = [draft.catalog.atlas.posts[slug] for slug in draft.partnering.slugs]
    if draft.role == "report":
        partners = [post for post in partners if post.is_among(draft.duty.authority)]
    elif not _replies_to_own_words(draft):
        return None
    return partners[0] if len(partners) == 1 else None


def _replies_to_own_words(draft: Draft) -> bool:
    """Nobody grants their own request."""
    asking = cause_awaiting(draft.duty.slug, draft.values | {"item": draft.item}, draft.catalog)
    if asking is None or SAID_BY not in asking.written_as.fields:
        return False
    said_by_its_writer = asking.values.get(SAID_BY) in (None, asking.author_name)
    return said_by_its_writer == (asking.post_id == draft.submission.post.slug)


def _dispatcher_of(post: Post, draft: Draft) -> str:
    shift = draft.state.shifts.get(post.slug)
    if shift and shift.opened_at <= draft.occurred_at and not post.on_paper:
        return shift.person.name
    return f"{post.name} szolgálattevője"
