"""What an administrator sets on a post. The posts themselves come from the rulebooks."""

from typing import Any

from cab.switch import is_on, set_switch
from vulog.ledger.idempotency import Attempt
from vulog.ledger.models import Record
from vulog.network.locking import line_locked
from vulog.network.models import Person, Post
from vulog.office.profiles import read_address
from vulog.office.system_book import administering, differences, record_change


def settings_of(post: Post) -> dict[str, Any]:
    return {
        "on_paper": post.on_paper,
        "supervisor_email": post.supervisor_email,
        "cab": is_on(post.slug),
    }


def configure_post(
    *,
    by: Person,
    post: Post,
    on_paper: bool,
    supervisor_email: str,
    key: str,
    cab: bool | None = None,
) -> Record | None:
    """`on_paper` holds for later entries; what the post owes already stays owed.

    `cab` switches delivery to the cab. None leaves it as it is.
    """
    address = read_address(supervisor_email, "supervisor_email")
    wanted = {"on_paper": on_paper, "supervisor_email": address}
    wanted |= {} if cab is None else {"cab": cab}
    attempt = Attempt.of(by, key, "configure-post", post.slug, wanted)
    with administering(by, [post.line_id]):
        return attempt.earlier() or _change(by, post, wanted, attempt)


def switch_cab_from_shell(post: Post, *, on: bool) -> Record | None:
    """Whoever has the server's shell needs no account."""
    with line_locked(post.line_id):
        return _change(None, post, {"cab": on}, None)


def _change(
    by: Person | None, post: Post, wanted: dict[str, Any], attempt: Attempt | None
) -> Record | None:
    post.refresh_from_db()
    before = settings_of(post)
    changes, after = differences(before, wanted), before | wanted
    if not changes:
        return None
    post.on_paper, post.supervisor_email = after["on_paper"], after["supervisor_email"]
    post.save(update_fields=["on_paper", "supervisor_email"])
    set_switch(post, on=after["cab"])
    words = {
        "on_paper": f"{'papíron' if post.on_paper else 'elektronikusan'} vezeti a könyveit",
        "supervisor_email": f"a felettes e-mail-címe: {post.supervisor_email or 'nincs'}",
        "cab": f"a vezetőállásra küldés {'bekapcsolva' if after['cab'] else 'kikapcsolva'}",
    }
    text = f"{post}: {'; '.join(words[name] for name in changes)}."
    content = {"post": post.slug, "changes": changes}
    return record_change(by, "post-changed", text, content, attempt)
