"""What tells whether a desk may have changed, and whether its reader may still see it."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple
from zlib import crc32

from vulog import clock
from vulog.database.plain_sql import fetch, one_of
from vulog.network.models import Line, Person
from vulog.watch.selectors import silent_before

# Trains drop off the list and days turn without any write.
REDRAWN_EVERY_SECONDS = 300


class Pulse(NamedTuple):
    """The desks of a line stay as they are for as long as this does."""

    changes: int
    revision: str
    period: int
    worker_is_silent: bool


def pulse_of(line: Line) -> Pulse:
    period = _period(line.slug, clock.now().timestamp())
    return Pulse(line.changes, line.revision, period, _worker_is_silent())


def pulses() -> dict[str, Pulse]:
    """By line. It is read from the database, so it needs no broker and spans all web hosts."""
    now, is_silent = clock.now().timestamp(), _worker_is_silent()
    lines = fetch("SELECT slug, changes, revision FROM network_line")
    return {
        slug: Pulse(changes, revision, _period(slug, now), is_silent)
        for slug, changes, revision in lines
    }


def _period(line: str, now: float) -> int:
    """Each line has its own moment, or all desks would be drawn in the same second."""
    return (int(now) + crc32(line.encode())) // REDRAWN_EVERY_SECONDS


def _worker_is_silent() -> bool:
    return not fetch("SELECT 1 FROM watch_heartbeat WHERE swept_at >= %s", silent_before())


@dataclass(frozen=True)
class Admission:
    """What a view went by when it let somebody see a desk."""

    session: str
    person: Person
    post: str

    @property
    def grounds(self) -> set[tuple[str, int, str]]:
        person = self.person
        return {
            ("session", 0, self.session),
            ("account", person.pk, f"{person.role} {person.password}"),
            ("post", person.pk, self.post),
        }


def lapsed(admissions: Collection[Admission]) -> set[Admission]:
    """Those whose session has ended, or whose account or right to the post has changed."""
    among_sessions, sessions = one_of([one.session for one in admissions])
    among_people, people = one_of([one.person.pk for one in admissions])
    holding = set(
        fetch(
            "SELECT 'session', 0, session_key FROM django_session "
            f"WHERE session_key {among_sessions} AND expire_date > %s "
            "UNION ALL SELECT 'account', id, role || ' ' || password FROM network_person "
            f"WHERE id {among_people} AND is_active "
            "UNION ALL SELECT 'post', person_id, post_id FROM network_person_posts "
            f"WHERE person_id {among_people} "
            "UNION ALL SELECT 'post', person_id, post_id FROM logbook_shift "
            f"WHERE person_id {among_people} AND closed_at IS NULL",
            *(sessions, clock.now(), people, people, people),
        )
    )
    return {one for one in admissions if not one.grounds <= holding}
