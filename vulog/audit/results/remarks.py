"""What a record says beside its sentence. A bundle asks for it in Hungarian."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from cab.contents import Kind
from orders.contents import Withdrawn
from orders.models import Order
from vulog.ledger.entry import NO_ENTRY, Body, Entry, files_in, margin_of

# A withdrawal that names no new order: no crew ever had the old one.
CANCELLED = "order-cancelled"
# An entry takes its title from its duty.
KIND_TITLES = {
    "void": gettext_lazy("Visszavonás"),
    "finding": gettext_lazy("Megállapítás"),
    "finding-closed": gettext_lazy("Megállapítás lezárása"),
    Order.ISSUE: gettext_lazy("Írásbeli rendelkezés"),
    Order.DELIVERY: gettext_lazy("Rendelkezés kézbesítése"),
    Order.WITHDRAWAL: gettext_lazy("Rendelkezés visszavonása"),
    CANCELLED: gettext_lazy("Rendelkezés érvénytelenítése"),
    Order.PRINT: gettext_lazy("Rendelkezés nyomtatása"),
    **{kind.value: kind.label for kind in Kind},
}


def kind_of(body: Body) -> str:
    """As `KIND_TITLES` knows it."""
    is_withdrawal = body["kind"] == Order.WITHDRAWAL
    is_cancelled = is_withdrawal and not Withdrawn.model_validate(body["content"]).by
    return CANCELLED if is_cancelled else str(body["kind"])


def remarks_on(body: Body) -> list[str]:
    entry = margin_of(body)
    remarks = [] if entry is NO_ENTRY else list(_in_the_margin(entry, body))
    return remarks + [_("Fájl: %s") % file.name for file in files_in(body)]


def _in_the_margin(entry: Entry, body: Body) -> Iterator[str]:
    if body["kind"] == "correction":
        amendment = {"number": body["amends"], "reason": entry.reason}
        yield _("%(number)s. sor javítása. Oka: %(reason)s") % amendment
    if entry.signed_again_by:
        yield _("Újra aláírta: %s") % ", ".join(entry.signed_again_by)
    if entry.annex.cab_receipt:
        yield _("A vezetőálláson ellenjegyezve, visszaigazolás: %s") % entry.annex.cab_receipt
    if entry.late:
        yield _("Késve rögzítve.")
    if (paper := entry.transcription) and paper.sheet:
        yield _("Papírról átvezetve (írta: %(written_by)s, lap: %(sheet)s).") % dict(paper)
    elif paper:
        yield _("Papírról átvezetve (írta: %(written_by)s).") % dict(paper)
    breach, warning = _("Szabálysértés"), _("Figyelmeztetés")
    yield from (f"{breach}: {one.message}" for one in entry.breaches)
    yield from (f"{warning}: {one.message}" for one in entry.warnings)
    if entry.override:
        yield _("Felülbírálás indoka: %s") % entry.override
    for matters in entry.annex.open.values():
        yield from (_("Átadott tétel: %s") % matter for matter in matters)
