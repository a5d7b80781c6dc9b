"""The post changes hands in one record, which lists all that is open and names both signers."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.utils import translation
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from vulog import clock
from vulog.ledger.idempotency import Attempt
from vulog.logbook.commit.write import write
from vulog.logbook.draft.build import draft_entry
from vulog.logbook.entries import duty_at
from vulog.logbook.models import Run
from vulog.logbook.signals import matters_wanted
from vulog.logbook.state.line_state import LineState
from vulog.logbook.state.shifts import require_may_take, shift_at
from vulog.logbook.submission import Submission, Written
from vulog.network.atlas import Atlas
from vulog.network.locking import line_locked
from vulog.network.models import Post
from vulog.network.signing import Signature
from vulog.refusals import Invalid, NotAllowed, Stale
from vulog.rulebook.catalog import catalog_at, catalog_of
from vulog.rulebook.field_types import read_reason
from vulog.rulebook.words import localized
from vulog.watch.selectors import open_findings_of, owed_by

GROUPS = {
    "trains": gettext_lazy("Vonatok a vonalon"),
    "items": gettext_lazy("Nyitott engedélyek, korlátozások és hibák"),
    "orders": gettext_lazy("Kézbesítendő rendelkezések és visszavonások"),
    "custody": gettext_lazy("Kiadott kulcsok és eszközök"),
    "owed": gettext_lazy("Esedékes bejegyzések"),
    "findings": gettext_lazy("Nyitott megállapítások"),
}
# The action fills these fields of the handover duty itself.
SIGNED_FIELDS = ("outgoing", "incoming", "relief_reason")


@dataclass(frozen=True)
class OpenMatters:
    """Hungarian sentences under the keys of `GROUPS`, and a digest that the signers vouch for."""

    groups: dict[str, list[str]]

    @property
    def digest(self) -> str:
        return hashlib.sha256(json.dumps(self.groups).encode()).hexdigest()


def open_matters(post: Post) -> OpenMatters:
    """All that is open on the line, since a controlling post answers for its unstaffed ones."""
    catalog, state = catalog_of(post.line_id), LineState(post.line_id)
    with translation.override("hu"):
        debts = [
            f"{localized(owed.label) or catalog.duty_title(owed.duty)}, "
            f"{clock.local(owed.due_at):%Y. %m. %d. %H:%M}-ig"
            + (f": {owed.cause.text}" if owed.cause else "")
            for owed in owed_by(post)
        ]
        # On a line whose departures are not logged, a grant is all that the books know of a run.
        trains = state.trains_on_line + [one for one in state.trains_expected if one.granted_at]
        above = matters_wanted.send(Post, post=post)
        return OpenMatters(
            {
                "trains": [_whereabouts(train, catalog.atlas) for train in trains],
                "items": [f"{catalog.item_label(item.kind)}: {item}" for item in state.items()],
                **{group: rows for _receiver, more in above for group, rows in more.items()},
                "custody": sorted(str(held) for held in state.custody.values()),
                # Keys that went out together are owed back one by one, all in the same words.
                "owed": list(dict.fromkeys(debts)),
                "findings": [f"{f.get_kind_display()}: {f.text}" for f in open_findings_of(post)],
            }
        )


def hand_over(
    *,
    post: Post,
    incoming: Signature,
    outgoing: Signature | None,
    seen: str,
    key: str,
    values: Mapping[str, Any] | None = None,
    relief_reason: str = "",
    examples: bool = False,
) -> Written:
    """`seen` is the digest of the list that they read. Without `outgoing` it is a relief."""
    taker = incoming.person
    reason = "" if outgoing else read_reason(relief_reason, "relief_reason")
    attempt = Attempt.of(taker, key, "handover", post.slug, values, reason)
    with line_locked(post.line_id) as revision:
        if earlier := attempt.earlier():
            return Written(earlier, new=False)
        require_may_take(taker, post)
        shift = shift_at(post)
        if shift is None:
            raise Stale(_("Itt senki sincs szolgálatban, ezért átadás nélkül megkezdhető."))
        if outgoing and outgoing.person != shift.person:
            raise NotAllowed(_("A szolgálatot az adhatja át, aki szolgálatban van."))
        if taker == shift.person:
            raise Invalid({"incoming": _("Az átvevő nem lehet ugyanaz, mint az átadó.")})
        matters = open_matters(post)
        if matters.digest != seen:
            raise Stale(_("A nyitott tételek közben változtak. Olvassák át újra, és írják alá."))
        signed = dict(zip(SIGNED_FIELDS, (shift.person.name, taker.name, reason), strict=True))
        signers = [outgoing.person, taker] if outgoing else [taker]
        submission = Submission(
            author=signers[0],
            post=post,
            duty="handover",
            values={**(values or {}), **signed},
            annex={
                "open": matters.groups,
                "signed_by": [{"username": p.username, "name": p.name} for p in signers],
            },
            incoming=taker,
            examples=examples,
        )
        catalog = catalog_at(post.line_id, revision)
        draft = draft_entry(submission, duty_at(post, "handover", catalog), catalog)
        return Written(write(draft, attempt))


def _whereabouts(train: Run, atlas: Atlas) -> str:
    place, destination = atlas.places.get(train.place), atlas.places.get(train.destination)
    if train.status == Run.Status.STANDING:
        where = f"{place.name_at if place else 'a vonalon'} áll" + ", biztosítva" * train.secured
    elif train.granted_at and not train.is_on_line:
        where = f"{clock.local(train.granted_at):%H:%M}-kor engedélyt kapott"
    else:
        ends = [place.name_from if place else "", destination.name_to if destination else ""]
        where = " ".join(["úton van", *filter(None, ends)])
    return f"{train.number} sz. vonat: {where}"
