"""What a record says beside its sentence. A bundle asks for it in Hungarian."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from orders.models import Order

Body = Mapping[str, Any]
# An entry takes its title from its duty.
KIND_TITLES = {
    "void": gettext_lazy("Visszavonás"),
    "finding": gettext_lazy("Megállapítás"),
    "finding-closed": gettext_lazy("Megállapítás lezárása"),
    Order.ISSUE: gettext_lazy("Írásbeli rendelkezés"),
    Order.DELIVERY: gettext_lazy("Rendelkezés kézbesítése"),
    Order.WITHDRAWAL: gettext_lazy("Rendelkezés visszavonása"),
    Order.PRINT: gettext_lazy("Rendelkezés nyomtatása"),
}
_NOTEWORTHY = frozenset(("late", "transcription", "breaches", "warnings", "annex", "files"))


def files_in(body: Body) -> list[dict[str, str]]:
    content = body["content"]
    return [*content.get("files", ()), *content.get("annex", {}).get("files", ())]


def remarks_on(body: Body) -> list[str]:
    content, remarks = body["content"], []
    if body["kind"] == "correction":
        amendment = {"number": body["amends"], "reason": content.get("reason", "")}
        remarks.append(_("%(number)s. sor javítása. Oka: %(reason)s") % amendment)
    if _NOTEWORTHY.isdisjoint(content) or body["kind"] == "finding":
        return remarks
    if content.get("late"):
        remarks.append(_("Késve rögzítve."))
    if paper := content.get("transcription"):
        if paper["sheet"]:
            remarks.append(_("Papírról átvezetve (írta: %(written_by)s, lap: %(sheet)s).") % paper)
        else:
            remarks.append(_("Papírról átvezetve (írta: %(written_by)s).") % paper)
    for name, heading in (("breaches", _("Szabálysértés")), ("warnings", _("Figyelmeztetés"))):
        remarks += [f"{heading}: {one['message']}" for one in content.get(name, ())]
    if content.get("override"):
        remarks.append(_("Felülbírálás indoka: %s") % content["override"])
    for lines in content.get("annex", {}).get("open", {}).values():
        remarks += [_("Átadott tétel: %s") % line for line in lines]
    return remarks + [_("Fájl: %s") % file["name"] for file in files_in(body)]
