"""Reads what an entry states: its typed values, filled out with defaults and its item's values."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from vulog.logbook.draft.occasion import Occasion
from vulog.logbook.draft.open_item import item_named
from vulog.logbook.models import OpenItem
from vulog.logbook.pairing.waiting import is_owed
from vulog.logbook.sentences import terms_of_item
from vulog.logbook.state.known_line import KnownLine
from vulog.logbook.state.known_train import KnownTrain
from vulog.rulebook.fields.types import Setting, is_blank
from vulog.rulebook.fields.values import read_values
from vulog.rulebook.terms import feature_term, time_term


@dataclass(frozen=True)
class Statement:
    values: Mapping[str, Any]
    terms: Mapping[str, Any]
    errors: Mapping[str, str]
    # The open item that lent its values to blank fields.
    item: str


def read_statement(occasion: Occasion, given: Mapping[str, Any]) -> Statement:
    duty, atlas = occasion.duty, occasion.catalog.atlas
    setting, context = Setting(atlas, occasion.occurred_at), _context(occasion, given)
    lent: dict[str, Any] = {}
    left_blank = _left_blank(occasion)
    if item := _lending_item(occasion, given, setting, context):
        context["item"] = terms_of_item(item, atlas, near=occasion.occurred_at)
        shared = duty.does.chosen_item.same if duty.does.chosen_item else []
        blank = [n for n in shared if is_blank(given.get(n)) and n not in left_blank]
        lent = {name: item.values[name] for name in blank if name in item.values}
        if "train" in lent:
            context["known"] = KnownTrain(occasion.state, lent["train"])
    reading = read_values(
        duty.fields,
        {**given, **lent},
        setting,
        terms=context,
        fallback=occasion.example | left_blank,
        checks=duty.checks,
    )
    errors = {"occurred_at": occasion.time_error} if occasion.time_error else {}
    return Statement(
        reading.values, reading.terms, errors | reading.errors, item.ref if item else ""
    )


def _context(occasion: Occasion, given: Mapping[str, Any]) -> dict[str, Any]:
    submission, old, atlas = occasion.submission, occasion.replaces, occasion.catalog.atlas
    if submission.transcription:
        author = submission.transcription.written_by
    else:
        # A correction is signed by who makes it, but the entry still speaks for its first writer.
        author = (old.origin or old).author_name if old else submission.author.name
    return {
        "post": feature_term(atlas.posts[occasion.post.slug], atlas),
        "author": author,
        "speaker": author,
        "time": time_term(occasion.occurred_at, occasion.occurred_at),
        "known": KnownTrain(occasion.state, given.get("train") or occasion.example.get("train")),
        "line": KnownLine(occasion.state),
        "item": {},
        "counter": False,
    }


def _lending_item(
    occasion: Occasion, given: Mapping[str, Any], setting: Setting, context: Mapping[str, Any]
) -> OpenItem | None:
    duty = occasion.duty
    if (rule := duty.does.chosen_item) is None:
        return None
    typed = {name: given[name] for name in rule.same if not is_blank(given.get(name))}
    read = read_values({n: duty.fields[n] for n in rule.same}, typed, setting, terms=context).values
    item = item_named(occasion, rule, {name: read[name] for name in typed if name in read})
    # An answer is about the partner's item, which the partner's entry may have closed already.
    may_answer = item and not occasion.submission.item and is_owed(occasion.post, duty)
    return None if may_answer and not occasion.replaces else item


def _left_blank(occasion: Occasion) -> dict[str, None]:
    """A correction must not fill a blank from what the books have learnt since."""
    old = occasion.replaces
    return {name: None for name in occasion.duty.fields if old and name not in old.values}
