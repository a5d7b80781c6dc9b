"""Warnings that every entry can get: it does not fit the order of things in the books."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from vulog import clock
from vulog.ledger.entry import Effects, Role
from vulog.ledger.models import Record
from vulog.logbook.draft.entry import Draft
from vulog.logbook.draft.open_item import fits, item_entry
from vulog.logbook.guards.case import Objection
from vulog.logbook.guards.running import Violation
from vulog.logbook.matching import listed
from vulog.logbook.models import Run
from vulog.logbook.state.shifts import was_on_duty
from vulog.network.models import Role as Office
from vulog.rulebook.formulas import holds


def outside_shift(draft: Draft) -> Iterator[Violation]:
    """The writer cannot have witnessed it at the post."""
    old = draft.replaces
    writer = (old.origin or old).author if old else draft.submission.author
    exempt = draft.duty.does.shift or draft.submission.transcription or draft.state.at is None
    if exempt or writer is None or writer.role != Office.DISPATCHER:
        return
    if not was_on_duty(writer, draft.post, draft.occurred_at):
        message = _("Az esemény idején %(person)s nem volt itt szolgálatban.")
        yield _warning("outside-shift", Objection(message, {"person": writer}))


def nothing_to_close(draft: Draft, effects: Effects) -> Iterator[Violation]:
    does, rule = draft.duty.does, draft.duty.does.chosen_item
    lacking = rule and holds(rule.when, draft.terms) and not (draft.item or effects.closes)
    if does.custody == "return":
        lacking = not all(asset in draft.state.custody for asset in _assets(draft))
    if lacking:
        objection = Objection(_("A naplók szerint nem volt ehhez tartozó nyitott tétel."))
        yield _warning("nothing-to-close", objection)


def out_of_order(draft: Draft, effects: Effects) -> Iterator[Violation]:
    """A late entry leaves alone what later entries have done, and says so."""
    if draft.state.at is None or draft.role != Role.OWN:
        return
    for later in dict.fromkeys([*_openers_after(draft), *_permits_after(draft, effects)]):
        message = _("Az esemény korábbi, mint az előzménye (%(time)s), ezért azt nem zárja le.")
        if draft.duty.does.concerns:
            message = _("Az esemény korábbi, mint az előzménye (%(time)s).")
        yield _warning("before-its-cause", Objection(message, _time_of(later), later))
    spans = [
        item for item in draft.state.items() if item.ref == draft.item and draft.duty.does.closes
    ]
    held = [draft.state.custody[asset] for asset in _assets(draft) if asset in draft.state.custody]
    for span in (*spans, *(held if draft.duty.does.custody == "return" else [])):
        if draft.state.is_closed_since(span) and span.closed_by:
            message = _("Ezt egy későbbi bejegyzés (%(time)s) már lezárta.")
            yield _warning(
                "closed-since", Objection(message, _time_of(span.closed_by), span.closed_by)
            )
    for custody in held if draft.duty.does.custody == "issue" else []:
        message = _("%(asset)s ekkor másnál volt: %(holder)s.")
        details = {"asset": custody.asset, "holder": custody.holder}
        yield _warning("held-by-another", Objection(message, details, custody.opened_by))


def _openers_after(draft: Draft) -> Iterator[Record]:
    state, does = draft.state, draft.duty.does
    if draft.item:
        candidates = [item_entry(draft.item)]
    else:
        rule = does.chosen_item
        items = state.present.items(rule.kind) if rule and holds(rule.when, draft.terms) else []
        candidates = [
            i.opened_by for i in items if rule and fits(i, rule, draft.post, draft.values)
        ]
    if does.custody == "return":
        unheld = [asset for asset in _assets(draft) if asset not in state.custody]
        candidates += [held.opened_by for a in unheld if (held := state.present.custody.get(a))]
    return (one for one in candidates if one and one.occurred_at > draft.occurred_at)


def _permits_after(draft: Draft, effects: Effects) -> Iterator[Record]:
    for event in effects.train:
        then, now = draft.state.train(event.number), draft.state.present.train(event.number)
        was_moving = then and then.status == Run.Status.MOVING
        if event.event in ("pass", "arrive") and not was_moving and now and now.permit:
            yield now.permit


def _assets(draft: Draft) -> list[str]:
    return listed(draft.values.get("asset")) if draft.duty.does.custody else []


def _time_of(record: Record) -> dict[str, str]:
    return {"time": f"{clock.local(record.occurred_at):%H:%M}"}


def _warning(name: str, objection: Objection) -> Violation:
    return Violation(name, "", objection, warning=True)
