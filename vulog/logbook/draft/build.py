"""Works out all that an entry would say and do. It writes nothing, so previews use it too."""

from typing import Any

from django.utils.translation import gettext as _

from vulog import clock
from vulog.clock.typed_times import read_moment
from vulog.ledger.models import Record
from vulog.logbook.draft.entry import Draft
from vulog.logbook.draft.known_train import KnownTrain
from vulog.logbook.draft.open_item import choose_item, item_entry
from vulog.logbook.draft.speaker import name_speaker
from vulog.logbook.pairing.answers import (
    confirmed_by,
    find_partners,
    heard_from_partner,
    something_to_answer,
)
from vulog.logbook.sentences import terms_of_record
from vulog.logbook.state.line_state import LineState
from vulog.logbook.submission import Submission
from vulog.rulebook.catalog import Catalog
from vulog.rulebook.field_types import Setting, is_blank
from vulog.rulebook.formulas import holds
from vulog.rulebook.models import Duty
from vulog.rulebook.terms import feature_term, time_term
from vulog.rulebook.values import read_values


def draft_entry(
    submission: Submission, duty: Duty, catalog: Catalog, *, replaces: Record | None = None
) -> Draft:
    state = LineState(submission.post.line_id, without=replaces)
    confirmed = confirmed_by(submission)
    model = replaces or (confirmed.cause if confirmed else None)
    usual_time = model.occurred_at if model else clock.minute_of(clock.now())
    draft = Draft(submission, duty, catalog, state, replaces, usual_time)
    _read_event_time(draft)
    given = {name: v for name, v in (model.values if model else {}).items() if name in duty.fields}
    given |= submission.values
    _read_values(draft, dict(given))
    find_partners(draft, confirmed)
    if heard := heard_from_partner(draft, given):
        draft.errors = {name: e for name, e in draft.errors.items() if name == "occurred_at"}
        _read_values(draft, given | heard)
        find_partners(draft, confirmed)
    _settle_item(draft)
    name_speaker(draft)
    return draft


def _read_event_time(draft: Draft) -> None:
    typed = draft.submission.occurred_at
    if is_blank(typed):
        return
    try:
        moment = read_moment(typed, near=draft.occurred_at if draft.replaces else clock.now())
    except ValueError as error:
        draft.errors["occurred_at"] = str(error)
        return
    if moment > clock.now():
        draft.errors["occurred_at"] = _(
            "Az esemény ideje nem lehet a jövőben. Ha korábbi napra gondol, írja ki a napot."
        )
    else:
        draft.occurred_at = moment


def _read_values(draft: Draft, typed: dict[str, Any]) -> None:
    submission, duty, atlas = draft.submission, draft.duty, draft.catalog.atlas
    paper = submission.transcription
    author = paper.written_by if paper else submission.author.name
    if draft.replaces and not paper:
        # A correction is signed by who makes it, but the line still speaks for its first writer.
        author = (draft.replaces.origin or draft.replaces).author_name
    context = {
        "post": feature_term(atlas.posts[submission.post.slug], atlas),
        "author": author,
        "speaker": author,
        "time": time_term(draft.occurred_at, draft.occurred_at),
        "known": KnownTrain(draft.state, typed.get("train") or draft.example.get("train")),
        "item": {},
        "counter": False,
    }
    setting = Setting(atlas, draft.occurred_at)
    if rule := duty.does.chosen_item:
        named = {name: duty.fields[name] for name in rule.same}
        given = {name: typed[name] for name in named if not is_blank(typed.get(name))}
        stated = read_values(named, given, setting, terms=context).values
        stated = {name: value for name, value in stated.items() if name in given}
        draft.item_choices, item = choose_item(
            draft.state, submission.post, rule, stated, submission.item
        )
        if item and (submission.item or not something_to_answer(draft)):
            draft.item = item.ref
            context["item"] = terms_of_record(item.opened_by, atlas, near=draft.occurred_at)
            typed |= {n: item.values[n] for n in rule.same if n not in given and n in item.values}
    reading = read_values(
        duty.fields, typed, setting, terms=context, fallback=draft.example, checks=duty.checks
    )
    draft.values, draft.terms = reading.values, reading.terms
    draft.errors |= reading.errors


def _settle_item(draft: Draft) -> None:
    rule = draft.duty.does.chosen_item
    if rule is None:
        return
    if draft.leader:
        draft.item = draft.leader.content.get("item", "")
    else:
        stated = {n: draft.values[n] for n in rule.same if n in draft.values}
        chosen = draft.submission.item or draft.item
        draft.item_choices, item = choose_item(
            draft.state, draft.submission.post, rule, stated, chosen
        )
        draft.item = item.ref if item else ""
        if not item and draft.submission.item:
            draft.errors["item"] = _(
                "A kiválasztott tétel már nincs nyitva, vagy másra vonatkozik."
            )
        elif not item and draft.item_choices and holds(rule.when, draft.terms):
            draft.errors["item"] = _("Több nyitott tétel is van. Válassza ki, melyikről szól.")
    opener = item_entry(draft.item)
    atlas = draft.catalog.atlas
    draft.terms["item"] = terms_of_record(opener, atlas, near=draft.occurred_at) if opener else {}
