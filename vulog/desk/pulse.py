"""Whether a desk has anything to redraw. Every open desk asks this every two seconds."""

from dataclasses import dataclass
from zlib import crc32

from django.utils.crypto import salted_hmac

from vulog import clock
from vulog.network.models import Person
from vulog.plain_sql import fetch
from vulog.watch.selectors import silent_before

# Trains drop off the list and days turn without any write.
REDRAWN_EVERY_SECONDS = 300


@dataclass(frozen=True)
class Pulse:
    # Signed: it tells nothing to one who may not see the post, and only its receiver can show it.
    version: str
    worker_is_silent: bool


def pulse_of(post: str, person: Person) -> Pulse:
    """The version stays the same for as long as the screen does. Ask before reading the screen."""
    ((changes, swept),) = fetch(
        "SELECT (SELECT changes FROM network_line JOIN network_post AS post "
        "ON post.line_id = network_line.slug WHERE post.slug = %s), "
        "EXISTS (SELECT 1 FROM watch_heartbeat WHERE swept_at >= %s)",
        post,
        silent_before(),
    )
    # Each post has its own moment, or all desks would redraw in the same second.
    period = (int(clock.now().timestamp()) + crc32(post.encode())) // REDRAWN_EVERY_SECONDS
    shown = f"{post} {person.pk} {changes} {period} {swept}"
    return Pulse(salted_hmac(__name__, shown, algorithm="sha256").hexdigest()[:20], not swept)
