"""Brings the live state in line with a new record.

An entry's record spells out its effects, worked out when it was written. So the state can
be rebuilt whatever the duties later become. Today's `movement.yaml` says what that state claims.
"""

from typing import Any

from django.db.models import Model
from django.utils.translation import gettext as _

from vulog.ledger.models import Record
from vulog.logbook.models import Custody, OpenItem, Shift
from vulog.logbook.movement.item_roles import apply_to_items
from vulog.logbook.movement.storing_runs import apply_to_runs
from vulog.logbook.signals import record_applied
from vulog.network.models import Person
from vulog.refusals import Invalid
from vulog.rulebook.catalog import Catalog

Row = tuple[type[Model], dict[str, Any]]


def apply_record(record: Record, catalog: Catalog) -> None:
    line = catalog.atlas.line.slug
    apply_spans(line, record)
    apply_to_items(record, catalog)
    apply_to_runs(record, catalog)
    record_applied.send(Record, line=line, record=record)


def apply_spans(line: str, record: Record) -> None:
    """Shifts, open items and custody. An amendment undoes what only the old version did."""
    ref, old = record.origin_ref, record.amends
    opened, closed = _opened(record), _closed(record)
    was_opened, was_closed = (_opened(old), _closed(old)) if old else ([], [])
    kept = [row for row, _details in opened]
    for (model, which), _details in was_opened:
        if (model, which) not in kept:
            model._default_manager.filter(ref=ref, **which).delete()
    closing = {"closed_ref": ref, "closed_by": record, "closed_at": record.occurred_at}
    for model, which in closed:
        model._default_manager.filter(closed_ref__in=["", ref], **which).update(**closing)
    for model, which in was_closed:
        if (model, which) not in closed:
            if model is Custody:
                _require_not_issued_again(which["asset_id"], which["ref"])
            reopened = model._default_manager.filter(closed_ref=ref, **which)
            reopened.update(closed_ref="", closed_by=None, closed_at=None)
    for (model, which), details in opened:
        details |= {"opened_by": record, "opened_at": record.occurred_at}
        rows = model._default_manager
        if not (old and rows.filter(ref=ref, **which).update(**details)):
            rows.create(line_id=line, post_id=record.post_id, ref=ref, **which, **details)


def _require_not_issued_again(asset: str, ref: str) -> None:
    held = Custody.objects.filter(asset=asset, closed_at=None).first()
    if held and Custody.objects.filter(asset=asset, ref=ref).exists():
        cause = _("%(asset)s azóta újra ki lett adva (%(holder)s). Előbb azt a sort vonja vissza.")
        raise Invalid({"reason": cause % {"asset": held.asset, "holder": held.holder}})


def _opened(record: Record) -> list[tuple[Row, dict[str, Any]]]:
    effects = record.entry.effects
    rows: list[tuple[Row, dict[str, Any]]] = [
        (
            (OpenItem, {"kind": item.kind}),
            {"values": record.values | item.values, "until": item.until},
        )
        for item in effects.opens
    ]
    rows += [
        ((Custody, {"asset_id": issue.asset}), {"holder": issue.holder, "train": record.train})
        for issue in effects.issues
    ]
    if effects.takes_post:
        rows.append(((Shift, {}), {"person": Person.objects.get(username=effects.takes_post)}))
    return rows


def _closed(record: Record) -> list[Row]:
    effects = record.entry.effects
    rows: list[Row] = [(OpenItem, {"kind": one.kind, "ref": one.ref}) for one in effects.closes]
    rows += [(Custody, {"ref": one.ref, "asset_id": one.asset}) for one in effects.returns]
    if effects.ends_shift:
        rows.append((Shift, {"ref": effects.ends_shift}))
    return rows
