"""Works out all that an entry would say and do. It writes nothing, so previews use it too."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from django.utils.translation import gettext as _

from vulog import clock
from vulog.ledger.models import Record
from vulog.logbook.counter_entries import answerable, links_of
from vulog.logbook.follow_ups import cause_awaiting
from vulog.logbook.items import choose_item, item_entry
from vulog.logbook.matching import listed
from vulog.logbook.models import OpenItem
from vulog.logbook.partners import Partnering, plan_partners, sides_of, window_of
from vulog.logbook.state.view import LineState
from vulog.logbook.submission import Submission
from vulog.logbook.wording import terms_of_record
from vulog.refusals import Stale
from vulog.rulebook.catalog import Catalog
from vulog.rulebook.field_types import Setting, is_blank
from vulog.rulebook.formulas import holds
from vulog.rulebook.models import Duty
from vulog.rulebook.terms import Terms, feature_term, time_term
from vulog.rulebook.values import read_values
from vulog.typed_times import read_moment
from vulog.watch.models import Expectation
from vulog.watch.pairing import subject_of


@dataclass
class Draft:
    submission: Submission
    duty: Duty
    catalog: Catalog
    state: LineState
    replaces: Record | None
    occurred_at: datetime
    values: dict[str, Any] = field(default_factory=dict)
    terms: dict[str, Any] = field(default_factory=dict)
    errors: dict[str, str] = field(default_factory=dict)
    partnering: Partnering = field(default_factory=Partnering)
    # The open item that the entry closes or concerns, and those that it could mean.
    item: str = ""
    item_choices: list[OpenItem] = field(default_factory=list)
    # The partner's entry that this one only repeats.
    leader: Record | None = None

    @property
    def role(self) -> str:
        """Only an `own` entry is guarded, changes the state and calls for follow-ups."""
        if self.leader:
            return "counter"
        entitled = not self.duty.authority or self.submission.post.is_among(self.duty.authority)
        from_paper = self.submission.transcription and self.duty.does.shift
        return "own" if entitled and not from_paper else "report"

    @property
    def backdated(self) -> bool:
        if self.replaces and self.replaces.occurred_at == self.occurred_at:
            return bool(self.replaces.content["backdated"])
        written = self.replaces.recorded_at if self.replaces else clock.now()
        return bool(self.submission.occurred_at) and self.occurred_at < clock.minute_of(written)


def draft_entry(
    submission: Submission, duty: Duty, catalog: Catalog, *, replaces: Record | None = None
) -> Draft:
    state = LineState(submission.post.line_id, without=replaces)
    confirmed = _confirmed(submission)
    model = replaces or (confirmed.cause if confirmed else None)
    usual_time = model.occurred_at if model else clock.minute_of(clock.now())
    draft = Draft(submission, duty, catalog, state, replaces, usual_time)
    _read_event_time(draft)
    given = {name: v for name, v in (model.values if model else {}).items() if name in duty.fields}
    given |= submission.values
    _read_values(draft, dict(given))
    _find_partners(draft, confirmed)
    if heard := _heard_from_partner(draft, given):
        draft.errors = {name: e for name, e in draft.errors.items() if name == "occurred_at"}
        _read_values(draft, given | heard)
        _find_partners(draft, confirmed)
    _settle_item(draft)
    return draft


def _confirmed(submission: Submission) -> Expectation | None:
    if submission.answers is None:
        return None
    found = Expectation.objects.select_related("cause").filter(
        pk=submission.answers,
        post=submission.post,
        duty=submission.duty,
        kind=Expectation.Kind.COUNTER_ENTRY,
        status__in=[Expectation.Status.OWED, Expectation.Status.WAIVED],
    )[:1]
    if not found:
        raise Stale(_("Ezt a közleményt már előjegyezték, vagy a másik fél visszavonta."))
    return found[0]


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
        "known": _KnownTrain(draft, typed),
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
        if item and (submission.item or not _something_to_answer(draft)):
            draft.item = item.ref
            context["item"] = terms_of_record(item.opened_by, atlas, near=draft.occurred_at)
            typed |= {n: item.values[n] for n in rule.same if n not in given and n in item.values}
    reading = read_values(
        duty.fields, typed, setting, terms=context, fallback=_examples(draft), checks=duty.checks
    )
    draft.values, draft.terms = reading.values, reading.terms
    draft.errors |= reading.errors


def _examples(draft: Draft) -> Mapping[str, Any]:
    if not draft.submission.examples:
        return {}
    return dict(draft.duty.example | draft.duty.example_at.get(draft.submission.post.slug, {}))


def _something_to_answer(draft: Draft) -> bool:
    return bool(draft.duty.counter_rules) and (
        Expectation.objects.filter(
            line=draft.state.line,
            kind=Expectation.Kind.COUNTER_ENTRY,
            duty=draft.duty.slug,
            status=Expectation.Status.OWED,
            post=draft.submission.post,
        ).exists()
    )


def _find_partners(draft: Draft, confirmed: Expectation | None) -> None:
    submission, atlas = draft.submission, draft.catalog.atlas
    sides = sides_of(draft.duty, submission.post, draft.catalog, _comparable(draft))
    waiting = (
        answerable(submission.post, draft.duty, draft.values, draft.occurred_at, sides)
        if sides
        else []
    )
    held = [confirmed] if confirmed else []
    if draft.replaces:
        links = links_of(draft.replaces)
        held = [link for link in links if link.met_by_id == draft.replaces.origin_key]
        answered = {link.post_id for link in links if link.met_by_id and link not in held}
        waiting = [pair for pair in waiting if pair.partner_id not in answered]
        held = [
            p for p in held if sides and abs(p.event_at - draft.occurred_at) <= window_of(sides)
        ]
    subject = subject_of(draft.duty, draft.values)
    waiting = [pair for pair in held if pair.subject == subject] + waiting
    if submission.item:
        waiting = [
            p for p in waiting if p.cause and p.cause.content.get("item") in (None, submission.item)
        ]
    named = list(submission.partners)
    if draft.replaces and not named:
        possible = {slug for side in sides for slug in side.slugs}
        named = [slug for slug in draft.replaces.content["partners"] if slug in possible]
    draft.partnering = plan_partners(sides, named, waiting)
    if draft.partnering.error and not named:
        possible = {slug for side in sides for slug in side.slugs}
        named = [slug for slug in _conversation(draft) if slug in possible]
        draft.partnering = plan_partners(
            sides, named or listed(_examples(draft).get("with")), waiting
        )
    if draft.partnering.error:
        draft.errors["partners"] = draft.partnering.error
    partners = Terms(feature_term(atlas.posts[slug], atlas) for slug in draft.partnering.slugs)
    draft.terms |= {"partners": partners, "partner": partners[0] if partners else None}
    draft.leader = next(filter(None, map(_leader_behind, draft.partnering.answers)), None)
    if draft.leader and draft.replaces and draft.leader.origin_key == draft.replaces.origin_key:
        draft.leader = None
    if draft.leader:
        draft.terms |= {"counter": True, "speaker": draft.leader.content["speaker"]}


def _heard_from_partner(draft: Draft, given: Mapping[str, Any]) -> dict[str, Any]:
    """A default is the first writer's view; in an answer, the partner's value takes its place."""
    cause = draft.partnering.answers[0].cause if draft.partnering.answers else None
    return {
        name: value
        for name, value in (cause.values if cause else {}).items()
        if name in draft.duty.fields
        and draft.duty.fields[name].default is not None
        and is_blank(given.get(name))
        and draft.values.get(name) != value
    }


def _conversation(draft: Draft) -> list[str]:
    """The parties to the entry that this one follows: a grant goes to whoever asked."""
    cause = item_entry(draft.item) or cause_awaiting(draft.duty.slug, draft.values, draft.catalog)
    return [cause.post_id or "", *cause.content["partners"]] if cause else []


def _comparable(draft: Draft) -> Mapping[str, Any] | None:
    """Conditions are only asked of values that are all there."""
    return None if draft.errors else draft.terms


def _leader_behind(pair: Expectation) -> Record | None:
    """The standing entry that took effect, if there is one; else the answer must take effect."""
    cause = pair.cause
    if cause and cause.content["role"] == "counter":
        first = Record.objects.at_refs([cause.content["leader"]]).first()
        cause = first.latest() if first else None
    return cause if cause and cause.content.get("role") == "own" else None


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


class _KnownTrain:
    """`known` in a default: what the books say of the entry's train, looked up only if asked."""

    def __init__(self, draft: Draft, typed: Mapping[str, Any]) -> None:
        self._draft, self._typed = draft, typed

    def __getitem__(self, name: str) -> Any:
        number = self._typed.get("train") or _examples(self._draft).get("train") or ""
        number = self._draft.values.get("train", str(number).strip())
        train = self._draft.state.train(number) if number.isprintable() else None
        if train is None or (name == "place" and not train.is_on_line):
            return None
        value = getattr(train, name, None) if name in _KNOWN else None
        return clock.stamp(value) if isinstance(value, datetime) else value or None


_KNOWN = ("status", "place", "destination", "secured", "rescue", "phone", "expected_departure")
