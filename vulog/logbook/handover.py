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
from vulog.logbook.signals import answers_to, matters_wanted
from vulog.logbook.situations import Situation, renumberings, situations_in
from vulog.logbook.state.line_state import LineState
from vulog.logbook.state.shifts import require_may_take, shift_at
from vulog.logbook.submission import Submission, Written
from vulog.network.atlas import Atlas
from vulog.network.locking import line_locked
from vulog.network.models import Post
from vulog.network.signing import Signature
from vulog.refusals import Invalid, NotAllowed, Stale
from vulog.rulebook.catalog import catalog_at, catalog_of
from vulog.rulebook.fields.types import read_reason
from vulog.rulebook.words import localized
from vulog.watch.selectors import open_findings_of, owed_by

GROUPS = {
    "trains": gettext_lazy("Vonatok a vonalon"),
    "holds": gettext_lazy("Feltartott vonatok"),
    "untold": gettext_lazy("Amit a vonatszemélyzettel még közölni kell"),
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
    catalog = catalog_of(post.line_id)
    state, roles = LineState(post.line_id, catalog=catalog), catalog.movement
    with translation.override("hu"):
        debts = [
            f"{localized(owed.label) or catalog.duty_title(owed.duty)}, "
            f"{clock.local(owed.due_at):%Y. %m. %d. %H:%M}-ig"
            + (f": {owed.cause.text}" if owed.cause else "")
            for owed in owed_by(post)
        ]
        above = answers_to(matters_wanted, post=post)
        # Where departures are not logged, a grant or an announcement is all that the books have.
        trains = [t for t in situations_in(state) if t.run.is_on_line or t.run.granted_at or t.way]
        now_called = renumberings(trains)
        return OpenMatters(
            {
                "trains": [_whereabouts(train, catalog.atlas) for train in trains],
                "holds": [
                    f"{now_called.get(hold.train, hold.train)} sz. vonat: "
                    f"{localized(roles.holds[hold.kind].label)}: {hold.item}"
                    for hold in state.holds
                ],
                "untold": [
                    f"{train.run.number} sz. vonat: {notice.item}"
                    for train in trains
                    for notice in train.untold
                ],
                "items": [f"{catalog.item_label(item.kind)}: {item}" for item in state.items()],
                **{group: rows for more in above for group, rows in more.items()},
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


def _whereabouts(train: Situation, atlas: Atlas) -> str:
    run = train.run
    former = f" (korábban {', '.join(run.former_numbers)})" if run.former_numbers else ""
    marks = {
        "biztosítva": run.secured and run.state == Run.State.STANDING,
        "segélyvonat": run.rescue,
        "nem közlekedik tovább": run.cancelled,
        "visszajelentésre vár": train.awaits_report and not train.has_failed,
    }
    said = [_where(train, atlas), *(mark for mark, applies in marks.items() if applies)]
    return f"{run.number} sz. vonat{former}: {', '.join(said)}"


def _where(train: Situation, atlas: Atlas) -> str:
    run, way = train.run, [atlas.places[slug] for slug in train.way if slug in atlas.places]
    ahead = f" {way[0].name_from} {way[-1].name_to}" if way[1:] else ""
    if train.has_failed and way[1:]:
        return f"szolgálatképtelen, {way[0].name} és {way[-1].name} között áll"
    if run.state == Run.State.STANDING:
        return f"{way[0].name_at if way else 'a vonalon'} áll"
    if run.is_on_line:
        return f"úton van{ahead}" if ahead or not way else f"úton van, utoljára {way[0].name_at}"
    if run.granted_at:
        return f"{clock.local(run.granted_at):%H:%M}-kor engedélyt kapott{ahead}"
    leaves = run.expected_departure
    return f"előreláthatóan {clock.local(leaves):%H:%M}-kor indul{ahead}" if leaves else "várható"
