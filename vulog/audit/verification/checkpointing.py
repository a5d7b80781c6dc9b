"""The checkpoints that events call for: a handover, and a change of key."""

import logging

from vulog.audit.scope import POST_BOOKS
from vulog.ledger.chain import append
from vulog.ledger.checkpoints import heads_of, take_checkpoints
from vulog.ledger.keys import KeyUnusable, SigningKey, rotate_key, signing_key
from vulog.ledger.models import Book, BookKind, Checkpoint, Record

logger = logging.getLogger(__name__)


def checkpoint_handover(record: Record, **_signal: object) -> None:
    """Signs the post's books in the handover's own transaction."""
    if record.duty != "handover" or record.amends_id or not record.post_id:
        return
    try:
        key = signing_key()
    except KeyUnusable:
        # The post must change hands whatever ails the key; the daily audit raises the alarm.
        logger.exception("no checkpoint at the handover %s", record.ref)
        return
    heads = heads_of(Book.id_of(record.post_id, kind) for kind in POST_BOOKS)
    take_checkpoints(heads, Checkpoint.Occasion.HANDOVER, key)


def replace_key() -> SigningKey:
    """The change is logged, and the new key signs every head."""
    old, new = signing_key(), rotate_key()
    append(
        post=None,
        book=BookKind.SYSTEM,
        kind="key-rotated",
        author=None,
        text=f"Új aláíró kulcs lépett érvénybe. Ujjlenyomata: {new.fingerprint}",
        content={"old": old.fingerprint, "new": new.fingerprint},
    )
    heads = heads_of(Book.objects.values_list("pk", flat=True))
    take_checkpoints(heads, Checkpoint.Occasion.ROTATION, new)
    return new
