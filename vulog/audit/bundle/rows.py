"""Records as rows that a person can read. They are made from the hashed text alone."""

from datetime import datetime
from functools import cache, lru_cache
from typing import NamedTuple

from orders.models import Order
from vulog import clock
from vulog.audit.bundle.selection import DELIVERY_VOIDED, Sequels
from vulog.audit.results.remarks import CANCELLED, KIND_TITLES, kind_of, remarks_on
from vulog.clock.typed_times import season_of
from vulog.ledger.entry import Body, rulebook_of
from vulog.rulebook.models import Duty
from vulog.watch.contents import Raised
from vulog.watch.models import Finding

HEADINGS = (
    "Hivatkozás",
    "Esemény ideje",
    "Rögzítés ideje",
    "Bejegyzés fajtája",
    "Vonat",
    "Szöveg",
    "Bejegyezte",
    "Állapot",
    "Megjegyzés",
    "SHA-256",
)
FINDING_HEADINGS = (
    "Hivatkozás",
    "Megállapítva",
    "Fajta",
    "Vonat",
    "Szöveg",
    "Érintett bejegyzés",
    "Állapot",
)
_STATES = {
    "correction": "javítva",
    "void": "visszavonva",
    "finding-closed": "lezárva",
    Order.DELIVERY: "kézbesítve",
    DELIVERY_VOIDED: "kézbesítése visszavonva",
    Order.WITHDRAWAL: "visszavonva",
    CANCELLED: "érvénytelenítve",
}


class Row(NamedTuple):
    ref: str
    occurred: str
    recorded: str
    title: str
    trains: str
    text: str
    author: str
    state: str
    remarks: str
    hash: str

    @property
    def number(self) -> str:
        return self.ref.rpartition("/")[2]

    @property
    def struck(self) -> bool:
        return self.state.startswith((_STATES["correction"], _STATES["void"], _STATES[CANCELLED]))


class RowMaker:
    """One serves a whole export, and notes the rulebook versions that its records name."""

    def __init__(self) -> None:
        self.rulebooks: set[str] = set()
        self._title = cache(self._look_up_title)

    def row(self, body: Body, digest: str, sequels: Sequels) -> Row:
        number, author, recorded = body["number"], body["author"], body["recorded_at"]
        later = sequels[number][-1] if number in sequels else None
        return Row(
            f"{body['book']}/{number}",
            _local(body["occurred_at"][:16], ""),
            _local(recorded[:16], recorded[16:19]),
            self._title(kind_of(body), rulebook_of(body), body["duty"]),
            # Bare, a spreadsheet would read "7210-1" as a date.
            f"{', '.join(body['trains'])} sz." if body["trains"] else "",
            body["text"],
            author["name"] if author else "",
            f"{_STATES.get(later[1], _STATES['correction'])}: {later[0]}. sor" if later else "",
            "\n".join(remarks_on(body)),
            digest,
        )

    def _look_up_title(self, kind: str, rulebook: str, duty: str) -> str:
        if rulebook:
            self.rulebooks.add(rulebook)
        titles = Duty.objects.filter(pk=f"{rulebook}/{duty}").values_list("title", flat=True)
        if kind not in KIND_TITLES and (title := titles.first()):
            return str(title["hu"])
        return str(KIND_TITLES.get(kind, duty or kind))


def finding_row(body: Body, row: Row) -> tuple[str, ...]:
    raised = Raised.of(body)
    kind, about = str(Finding.Kind(raised.finding).label), raised.about or ""
    return (row.ref, row.recorded, kind, row.trains, row.text, about, row.state or "nyitott")


def _local(minute: str, seconds: str) -> str:
    """Budapest is whole hours from UTC, so only each new hour needs converting."""
    hour, season = _local_hour(minute[:13])
    return f"{hour}{minute[13:]}{seconds}{season}"


@lru_cache(maxsize=256)
def _local_hour(hour: str) -> tuple[str, str]:
    moment = datetime.fromisoformat(f"{hour}:00Z")
    return f"{clock.local(moment):%Y.%m.%d %H}", f" {season_of(moment)}".rstrip()
