"""Brings the live state in line with a new record.

An entry's record spells out its effects, worked out when it was written. Applying them needs
no rulebook, so the state can be rebuilt whatever the rulebooks later become.
"""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from django.db.models import Model
from django.utils.translation import gettext as _

from vulog.ledger.models import Record
from vulog.logbook.models import Custody, OpenItem, Shift, Train
from vulog.logbook.signals import record_applied
from vulog.logbook.state.trains import advance, numbers_in, retrace, stored_train
from vulog.network.models import Person
from vulog.refusals import Invalid

Row = tuple[type[Model], dict[str, Any]]


def apply_record(line: str, record: Record) -> None:
    apply_spans(line, record)
    record_applied.send(Record, line=line, record=record)
    if record.amends:
        for number in numbers_in(record) | numbers_in(record.amends):
            store_retraced(line, number)
        return
    for number in numbers_in(record):
        train = stored_train(line, number) or Train(line_id=line, number=number)
        advance(train, record)
        train.save()


def store_retraced(line: str, number: str) -> None:
    Train.objects.filter(line=line, number=number).delete()
    if train := retrace(line, number):
        train.save()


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


def _effects(record: Record) -> Mapping[str, Any]:
    return dict(record.content.get("effects", {}))


def _opened(record: Record) -> list[tuple[Row, dict[str, Any]]]:
    effects = _effects(record)
    rows: list[tuple[Row, dict[str, Any]]] = []
    for item in effects.get("opens", []):
        until = item["until"] and datetime.fromisoformat(item["until"])
        rows.append(((OpenItem, {"kind": item["kind"]}), {"values": record.values, "until": until}))
    for issue in effects.get("issues", []):
        holder = {"holder": issue["holder"], "train": record.train}
        rows.append(((Custody, {"asset_id": issue["asset"]}), holder))
    if username := effects.get("takes_post"):
        rows.append(((Shift, {}), {"person": Person.objects.get(username=username)}))
    return rows


def _closed(record: Record) -> list[Row]:
    effects = _effects(record)
    rows: list[Row] = [(OpenItem, dict(item)) for item in effects.get("closes", [])]
    rows += [
        (Custody, {"ref": r["ref"], "asset_id": r["asset"]}) for r in effects.get("returns", [])
    ]
    if shift := effects.get("ends_shift"):
        rows.append((Shift, {"ref": shift}))
    return rows
