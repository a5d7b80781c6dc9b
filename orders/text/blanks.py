"""Reads an order's typed values, and says beside each field what is wrong with it."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.utils.translation import gettext as _

from orders.catalog.particulars import DICTATED, OF_ANOTHER_POST, ON_DICTATION, ON_REQUEST
from orders.catalog.schema import TemplateSpec
from orders.history import History, history_of
from orders.models import Order, OrderTemplate
from orders.selectors import order_cited, order_to_supplement
from orders.text.key_board import KeyBoard
from orders.text.terms import context_terms
from vulog.logbook.matching import listed
from vulog.logbook.state.line_state import LineState
from vulog.network.atlas import Atlas
from vulog.network.models import Post
from vulog.printing.pdf import unprintable_in
from vulog.rulebook.fields.types import Setting, options_of
from vulog.rulebook.fields.values import Reading, read_values
from vulog.rulebook.formulas import holds, names_in
from vulog.rulebook.words import localized


@dataclass(frozen=True)
class Blanks:
    values: dict[str, Any]
    terms: dict[str, Any]
    errors: dict[str, str]
    trains: list[str]
    hands_over: list[str]
    # The order that it replaces, then any whose withdrawal has not yet reached its crew.
    withdraws: list[History]
    # The order that a supplement cites.
    base: History | None

    @property
    def replaced(self) -> Order | None:
        return self.withdraws[0].order if self.withdraws else None


def read_blanks(
    post: Post,
    template: OrderTemplate,
    typed: Mapping[str, Any],
    *,
    atlas: Atlas,
    state: LineState,
    moment: datetime,
    examples: bool,
) -> Blanks:
    spec, terms = template.spec, context_terms(post.slug, atlas, state, moment)
    if examples:
        terms["free"] = _free(template, KeyBoard(post, state, [], []), atlas)
    reading = read_values(
        template.fields,
        typed,
        Setting(atlas, moment),
        terms=terms,
        fallback=spec.example if examples else None,
    )
    _run_checks(spec, reading)
    values, errors = reading.values, reading.errors
    numbers = (values.get(name) for name, one in template.fields.items() if one.type == "train")
    trains = list(dict.fromkeys(filter(None, numbers)))
    for name, one in template.fields.items():
        if one.is_free_wording and (cause := unprintable(str(values.get(name, "")))):
            errors[name] = cause
    _check_way(post, reading)
    withdraws = _withdraws(post, reading, trains)
    base = _base(post, reading, withdraws) if spec.supplement else None
    board = KeyBoard(post, state, trains, withdraws)
    handed = {name: listed(values.get(name)) for name in spec.hands_over}
    for name, assets in handed.items():
        if cause := " ".join(filter(None, (board.obstacle(atlas.assets[a]) for a in assets))):
            errors[name] = cause
    hands_over = [asset for assets in handed.values() for asset in assets]
    if values.get("way") == DICTATED and not set(hands_over) <= set(state.custody):
        errors["way"] = _("Diktálással nem adható át kulcs vagy eszköz. Kézbesítse papíron.")
    return Blanks(values, reading.terms, errors, trains, hands_over, withdraws, base)


def unprintable(text: str) -> str:
    """A character that the font lacks would be lost from the paper."""
    lacking = unprintable_in(text)
    return (
        _("Ez a jel nem nyomtatható: %(signs)s") % {"signs": " ".join(lacking)} if lacking else ""
    )


def _free(template: OrderTemplate, board: KeyBoard, atlas: Atlas) -> dict[str, list[str]]:
    """For each field that hands something over, its options that are in, the preferred first."""
    free = {}
    for name in template.spec.hands_over:
        field = template.fields[name]
        options = field.among or options_of(field, atlas)
        free[name] = [slug for slug in options if not board.obstacle(atlas.assets[slug])]
    return free


def _run_checks(spec: TemplateSpec, reading: Reading) -> None:
    """Each as soon as its own fields are sound: every refusal costs the signer a password."""
    unsound = set(reading.errors)
    for check in spec.checks:
        needs = names_in("{{ " + check.test + " }}")
        if not needs & unsound and not holds(check.test, reading.terms):
            reading.errors.setdefault(check.field, localized(check.message))


def _check_way(post: Post, reading: Reading) -> None:
    values, errors = reading.values, reading.errors
    if values.get("way") not in (ON_DICTATION, ON_REQUEST):
        for name in OF_ANOTHER_POST:
            values.pop(name, None)
    elif values.get("ordered_by") == post.slug:
        errors["ordered_by"] = _("Azt a másik szolgálati helyet adja meg, amelyik elrendelte.")
    elif values["way"] == ON_DICTATION and values.get("dictation_read_back") is False:
        errors["dictation_read_back"] = _("Előbb olvassa vissza a szöveget annak, aki diktálta.")


def _withdraws(post: Post, reading: Reading, trains: list[str]) -> list[History]:
    if "replaces" not in reading.values:
        return []
    order = order_cited(post, reading.values["replaces"])
    if order is None:
        reading.errors["replaces"] = _("Itt nem állítottak ki ilyen számú rendelkezést.")
        return []
    reading.values["replaces"] = order.label
    chain = [history_of(order)]
    while not chain[-1].delivery and (earlier := chain[-1].replaced):
        chain.append(earlier)
    held = chain[-1].order
    if chain[0].cancellation:
        reading.errors["replaces"] = _("Ezt a rendelkezést már érvénytelenítették.")
    elif successor := chain[0].successor:
        cause = _("Ezt már visszavonta egy másik rendelkezés: %(order)s.")
        reading.errors["replaces"] = cause % {"order": successor.by_label}
    elif chain[-1].delivery and trains and not set(trains) & set(chain[-1].journey.numbers):
        cause = _("Ezt más vonat kapta meg (%(trains)s). A visszavonást annak kell kézbesíteni.")
        reading.errors["replaces"] = cause % {"trains": ", ".join(held.trains)}
    return chain


def _base(post: Post, reading: Reading, withdraws: list[History]) -> History | None:
    values, errors = reading.values, reading.errors
    if "train" not in values or "supplements" in errors:
        return None
    base = order_to_supplement(post, values["train"], values.get("supplements", ""))
    if base is None and "supplements" in values:
        errors["supplements"] = _("Ennek a vonatnak nincs ilyen számú érvényes rendelkezése.")
    elif base is None:
        errors["train"] = _("Ennek a vonatnak nincs érvényes rendelkezése. Írjon neki újat.")
    elif not base.delivery:
        cause = _("Ezt még nem kézbesítették: %(order)s. Kiegészítés helyett cserélje újra.")
        errors["train"] = cause % {"order": base.order}
    elif any(not one.base for one in withdraws):
        errors["replaces"] = _("Kiegészítés csak korábbi kiegészítés helyébe léphet.")
    else:
        values["supplements"] = base.order.label
    return base
