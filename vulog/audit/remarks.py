"""What a record says beside its sentence. Hungarian, like the record: it goes into print."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext_lazy as _

from orders.models import Order

Body = Mapping[str, Any]
# An entry takes its title from its duty.
KIND_TITLES = {
    "void": _("Visszavonás"),
    "finding": _("Megállapítás"),
    "finding-closed": _("Megállapítás lezárása"),
    Order.ISSUE: _("Írásbeli rendelkezés"),
    Order.DELIVERY: _("Rendelkezés kézbesítése"),
    Order.WITHDRAWAL: _("Rendelkezés visszavonása"),
    Order.PRINT: _("Rendelkezés nyomtatása"),
}
_NOTEWORTHY = frozenset(("late", "transcription", "breaches", "warnings", "annex", "files"))


def files_in(body: Body) -> list[dict[str, str]]:
    content = body["content"]
    return [*content.get("files", ()), *content.get("annex", {}).get("files", ())]


def remarks_on(body: Body) -> list[str]:
    content, remarks = body["content"], []
    if body["kind"] == "correction":
        remarks.append(f"{body['amends']}. sor javítása. Oka: {content.get('reason', '')}")
    if _NOTEWORTHY.isdisjoint(content) or body["kind"] == "finding":
        return remarks
    if content.get("late"):
        remarks.append("Késve rögzítve.")
    if paper := content.get("transcription"):
        sheet = f", lap: {paper['sheet']}" if paper["sheet"] else ""
        remarks.append(f"Papírról átvezetve (írta: {paper['written_by']}{sheet}).")
    for name, heading in (("breaches", "Szabálysértés"), ("warnings", "Figyelmeztetés")):
        remarks += [f"{heading}: {one['message']}" for one in content.get(name, ())]
    if content.get("override"):
        remarks.append(f"Felülbírálás indoka: {content['override']}")
    for lines in content.get("annex", {}).get("open", {}).values():
        remarks += [f"Átadott tétel: {line}" for line in lines]
    return remarks + [f"Fájl: {file['name']}" for file in files_in(body)]
