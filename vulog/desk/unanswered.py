"""A question that is not answered yet must not preview as one of its answers."""

import re
from collections.abc import Callable, Mapping
from difflib import SequenceMatcher
from typing import Any

from vulog.logbook.entries import Preview
from vulog.logbook.sentences import GAP, sentence_of, with_gaps
from vulog.rulebook.formulas import render
from vulog.rulebook.models import DutyField
from vulog.rulebook.terms import Term

_WORD = re.compile(r"\s*(?:\w[\w-]*|\S)")


def wording_so_far(seen: Preview) -> tuple[str, str]:
    """The sentence and the reply, with a gap for all words that hang on an open question."""
    draft, duty = seen.draft, seen.draft.duty
    terms = with_gaps(duty.fields, draft.terms, draft.errors)
    asked = [field for name, field in duty.fields.items() if name in draft.errors]
    answered = [{**terms, one.name: answer} for one in asked for answer in _answers_to(one)]

    def gapped(text: str, word: Callable[[Mapping[str, Any]], str]) -> str:
        try:
            return _common_to(text, [word(one) for one in answered]) if text else ""
        except TypeError:
            # A formula that calculates cannot do so with a gap.
            return ""

    return (
        gapped(seen.sentence, lambda said: sentence_of(duty, draft.post, said)),
        gapped(seen.reply, lambda said: render(duty.reply, said)),
    )


def _answers_to(question: DutyField) -> list[Any]:
    if question.type == "boolean":
        return [True, False]
    # The label stays a gap, so that only the words around it can differ.
    return [] if question.many else [Term(value, GAP) for value, _label in question.choices]


def _common_to(text: str, variants: list[str]) -> str:
    words = _WORD.findall(text)
    differing: set[int] = set()
    inserted: set[int] = set()
    for variant in set(variants):
        matcher = SequenceMatcher(None, words, _WORD.findall(variant), autojunk=False)
        for change, start, end, _start, _end in matcher.get_opcodes():
            if change == "insert":
                inserted.add(start)
            elif change != "equal":
                differing.update(range(start, end))
    if not (differing or inserted):
        return text
    kept = "".join(
        f" {GAP}" * (n in inserted or n in differing) + word * (n not in differing)
        for n, word in enumerate([*words, ""])
    )
    return re.sub(rf"{GAP}(?: {GAP})+", GAP, kept).strip()
