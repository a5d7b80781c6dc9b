"""The two views of a past minute in words, with what only one of them holds marked."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from vulog import clock
from vulog.audit.reconstruction.past_state import PastState
from vulog.ledger.entry import Signer
from vulog.ledger.models import Record
from vulog.logbook.models import Claim, Run
from vulog.logbook.movement.parties import LABELS, Party, standing_on
from vulog.logbook.state.line_state import LineState
from vulog.network.atlas import Atlas
from vulog.network.models import Person
from vulog.network.spot_names import spots_in_words
from vulog.rulebook.catalog import Catalog
from vulog.watch.models import Finding

_FIRMNESS = {Claim.ANNOUNCED: 0, Claim.GRANT: 1, Claim.MOVING: 2}


@dataclass
class Fact:
    subject: str
    detail: str
    record: Record
    note: str = ""
    differs: bool = False


def compared(
    known: PastState, corrected: PastState, catalog: Catalog
) -> list[tuple[str, list[Fact], list[Fact]]]:
    """For each group its heading, the facts as known then, and the facts as corrected."""
    groups = {
        _("Szolgálatban"): _shifts,
        _("Vonatok"): _trains,
        _("Foglalt pályaszakaszok"): _claims,
        _("Nyitott engedélyek, korlátozások és hibák"): _items,
        _("Kiadott kulcsok és eszközök"): _custody,
    }
    rows = [
        (heading, list(facts(known, catalog)), list(facts(corrected, catalog)))
        for heading, facts in groups.items()
    ]
    for _heading, *sides in rows:
        for side, other in (sides, sides[::-1]):
            stated = {(fact.subject, fact.detail, fact.note) for fact in other}
            for fact in side:
                fact.differs = (fact.subject, fact.detail, fact.note) not in stated
    return rows


def findings_open_at(posts: list[str], minute: datetime) -> QuerySet[Finding]:
    end = minute + timedelta(minutes=1)
    still_open = Q(closed_at=None) | Q(closed_at__gte=end)
    findings = Finding.objects.filter(still_open, post__in=posts, raised_at__lt=end)
    return findings.select_related("post", "raised_by").order_by("raised_at", "pk")


def _since(record: Record) -> str:
    return _("%(time)s óta") % {"time": f"{clock.local(record.occurred_at):%m. %d. %H:%M}"}


def _shifts(state: PastState, catalog: Catalog) -> Iterator[Fact]:
    for record in state.shifts:
        username = record.entry.effects.takes_post
        first = record.origin or record
        # The name as it was then, if the record holds it.
        named = [Signer(**first.body["author"]), *first.entry.annex.signed_by]
        name = next((one.name for one in named if one.username == username), None)
        name = name or Person.objects.get(username=username).name
        yield Fact(
            catalog.atlas.posts[record.post_id or ""].name, f"{name}, {_since(record)}", record
        )


def _trains(state: PastState, catalog: Catalog) -> Iterator[Fact]:
    for train, last in sorted(state.trains, key=lambda one: one[0].is_over):
        said = _("Utoljára (%(time)s): %(text)s")
        said %= {"time": f"{clock.local(last.occurred_at):%H:%M}", "text": last.text}
        details = [_whereabouts(train, catalog.atlas), *_troubles(train, state.line)]
        yield Fact(train.number, "; ".join(filter(None, details)), last, note=said)


def _troubles(train: Run, line: LineState) -> Iterator[str]:
    if train.former_numbers:
        yield _("korábbi száma: %s") % ", ".join(train.former_numbers)
    for hold in line.holds_on(train):
        yield _("nem mehet tovább: %s") % Party(hold, line).label
    for notice in [] if train.is_over else line.untold(train):
        yield _("a személyzete nem tud róla: %s") % Party(notice, line).label


def _claims(state: PastState, catalog: Catalog) -> Iterator[Fact]:
    """A request, its grant and the departure claim the same track. The firmest stands for all."""
    parties = standing_on(state.line, {*LABELS, *catalog.movement.claims} - {Claim.STANDING})
    facts: dict[tuple[str, str], Fact] = {}
    for party in sorted(parties, key=lambda one: _FIRMNESS.get(one.kind, len(_FIRMNESS))):
        if party.entry:
            holder = f"{party.label}: {party.run.number}" if party.run else str(party.label)
            spots = spots_in_words(party.spots, catalog.atlas)
            whose = party.run.number if party.run else f"{party.entry.ref} {party.kind}"
            facts[whose, spots] = Fact(holder, spots, party.entry)
    yield from (facts[key] for key in sorted(facts))


def _whereabouts(train: Run, atlas: Atlas) -> str:
    ends = (atlas.places.get(slug) for slug in (train.place, train.destination))
    way = " → ".join(place.name for place in ends if place)
    said = [_state_of(train), way] if train.status != Run.Status.EXPECTED else []
    if train.secured:
        said.append(_("biztosítva"))
    if train.grant and not train.is_over:
        said.append(_("engedélyt kapott"))
    if train.expected_departure and train.status in (Run.Status.EXPECTED, Run.Status.STANDING):
        time = f"{clock.local(train.expected_departure):%H:%M}"
        said.append(_("előrelátható indulás: %(time)s") % {"time": time})
    return ", ".join(filter(None, said))


def _state_of(train: Run) -> str:
    return _("nincs róla újabb hír") if train.has_lapsed else train.get_state_display()


def _items(state: PastState, catalog: Catalog) -> Iterator[Fact]:
    for kind, record in state.items:
        yield Fact(catalog.item_label(kind), f"{record.text} ({_since(record)})", record)


def _custody(state: PastState, catalog: Catalog) -> Iterator[Fact]:
    for asset, holder, record in state.custody:
        yield Fact(catalog.atlas.assets[asset].name, f"{holder}, {_since(record)}", record)
