"""Which of a line's lists have anything in them. Most are empty, and those are not read."""

from vulog import clock
from vulog.database.plain_sql import fetch

ITEMS, CUSTODY, FINDINGS, ORDERS, DRAFTS = "items", "custody", "findings", "orders", "drafts"

_OF_THE_LINE = "post_id IN (SELECT slug FROM network_post WHERE line_id = %s)"
_LISTS = f"""
    SELECT kind, post_id, partner_id FROM watch_expectation WHERE line_id = %s AND status = 'owed'
    UNION SELECT '{FINDINGS}', post_id, partner_id FROM watch_finding
        WHERE {_OF_THE_LINE} AND closed_at IS NULL
    UNION SELECT '{ITEMS}', post_id, NULL FROM logbook_openitem
        WHERE line_id = %s AND closed_at IS NULL
    UNION SELECT '{CUSTODY}', post_id, NULL FROM logbook_custody
        WHERE line_id = %s AND closed_at IS NULL
    UNION SELECT '{DRAFTS}', post_id, NULL FROM orders_draft
        WHERE {_OF_THE_LINE} AND passed_by_id IS NOT NULL
    UNION SELECT '{ORDERS}', post_id, NULL FROM orders_order
        WHERE {_OF_THE_LINE} AND live_until > %s
"""


class Occupied:
    """A list is one of the names above, or a kind of expectation."""

    def __init__(self, line: str) -> None:
        found = fetch(_LISTS, *[line] * 6, clock.now())
        self.on_the_line = {name for name, _post, _partner in found}
        self.at_post = {(name, post) for name, post, _partner in found}
        self.for_partner = {(name, partner) for name, _post, partner in found}
