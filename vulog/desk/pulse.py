"""Whether a desk has anything to redraw. Every open desk asks this every two seconds."""

from dataclasses import dataclass
from zlib import crc32

from django.http import HttpRequest
from django.utils.crypto import salted_hmac

from vulog import clock
from vulog.plain_sql import fetch
from vulog.watch.selectors import silent_before

# Trains drop off the list and days turn without any write.
REDRAWN_EVERY_SECONDS = 300


@dataclass(frozen=True)
class Pulse:
    # It is signed, so showing it proves that this session was lately given this very screen.
    version: str
    worker_is_silent: bool


def pulse_of(request: HttpRequest, post: str) -> Pulse:
    """The version stays the same for as long as the screen does. Ask before reading the screen."""
    session = request.session.session_key or ""
    ((changes, signed_in, swept),) = fetch(
        "SELECT (SELECT changes FROM network_line JOIN network_post AS post "
        "ON post.line_id = network_line.slug WHERE post.slug = %s), "
        "EXISTS (SELECT 1 FROM django_session WHERE session_key = %s AND expire_date > %s), "
        "EXISTS (SELECT 1 FROM watch_heartbeat WHERE swept_at >= %s)",
        *(post, session, clock.now(), silent_before()),
    )
    # Each post has its own moment, or all desks would redraw in the same second.
    period = (int(clock.now().timestamp()) + crc32(post.encode())) // REDRAWN_EVERY_SECONDS
    shown = f"{post} {session} {signed_in} {changes} {period} {swept}"
    return Pulse(salted_hmac(__name__, shown, algorithm="sha256").hexdigest()[:20], not swept)
