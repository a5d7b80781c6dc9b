"""What an administrator sets on a post. The posts themselves come from the rulebooks."""

from vulog.ledger.idempotency import Attempt
from vulog.ledger.models import Record
from vulog.network.models import Person, Post
from vulog.office.profiles import read_address
from vulog.office.system_book import administering, differences, record_change


def configure_post(
    *, by: Person, post: Post, on_paper: bool, supervisor_email: str, key: str
) -> Record | None:
    """`on_paper` holds for later entries; what the post owes already stays owed."""
    address = read_address(supervisor_email, "supervisor_email")
    wanted = {"on_paper": on_paper, "supervisor_email": address}
    attempt = Attempt.of(by, key, "configure-post", post.slug, wanted)
    with administering(by, [post.line_id]):
        if earlier := attempt.earlier():
            return earlier
        post.refresh_from_db()
        changes = differences({name: getattr(post, name) for name in wanted}, wanted)
        if not changes:
            return None
        post.on_paper, post.supervisor_email = on_paper, address
        post.save(update_fields=list(changes))
        words = {
            "on_paper": f"{'papíron' if on_paper else 'elektronikusan'} vezeti a könyveit",
            "supervisor_email": f"a felettes e-mail-címe: {address or 'nincs'}",
        }
        text = f"{post}: {'; '.join(words[name] for name in changes)}."
        content = {"post": post.slug, "changes": changes}
        return record_change(by, "post-changed", text, content, attempt)
