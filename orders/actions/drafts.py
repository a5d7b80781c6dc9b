"""Drafts: kept as typed, open to whoever is on duty at their post, and in no book."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any
from uuid import UUID

from django.db import transaction
from django.utils.translation import gettext as _

from orders.catalog.particulars import ON_REQUEST, PARTICULARS
from orders.catalog.templates import template_at, templates_at
from orders.history import history_of
from orders.models import Draft, Order
from orders.text.request import OrderRequest, OwnItem
from vulog import clock
from vulog.logbook.state.shifts import require_on_duty, shift_at
from vulog.network.locking import line_locked
from vulog.network.models import Person, Post
from vulog.refusals import Invalid, Stale
from vulog.rulebook.fields.forms import as_typed

_CHOICES = ("boolean", "choice", "place", "section", "asset")


def save_draft(*, author: Person, post: Post, draft: UUID, request: OrderRequest) -> Draft:
    """The caller chooses the draft's id, so that saving twice keeps one draft."""
    require_on_duty(author, post)
    template_at(post, request.template)
    typed = {"author": author, "request": _storable(request.as_json()), "saved_at": clock.now()}
    with transaction.atomic():
        if order := Order.objects.filter(draft=draft).first():
            raise Stale(_("Ezt a piszkozatot már kiállították: %(order)s.") % {"order": order})
        if Draft.objects.filter(id=draft).exclude(post=post).exists():
            raise Stale(_("Ez a piszkozat már egy másik szolgálati helyen van."))
        return Draft.objects.update_or_create(id=draft, post=post, defaults=typed)[0]


def discard_draft(*, author: Person, post: Post, draft: UUID) -> None:
    require_on_duty(author, post)
    with line_locked(post.line_id):
        Draft.objects.filter(id=draft, post=post).delete()


def pass_draft(*, author: Person, post: Post, draft: UUID, request: OrderRequest, to: str) -> Draft:
    """Asks another post to issue the order. It is signed, numbered and delivered there."""
    taker = next((one for one in takers_of(post, request.template) if one.slug == to), None)
    if taker is None:
        raise Invalid({"to_post": _("Válasszon olyan szolgálati helyet, amelyik kiállíthatja.")})
    if taker.on_paper or shift_at(taker) is None:
        cause = _("%(post)s most nem vezet elektronikus naplót. Diktálja le neki a rendelkezést.")
        raise Invalid({"to_post": cause % {"post": taker}})
    if request.values.get("replaces"):
        raise Invalid(
            {"replaces": _("Rendelkezést csak ott lehet visszavonni, ahol kiállították.")}
        )
    asked = {"way": ON_REQUEST, "ordered_by": post.slug, "ordered_by_name": author.name}
    request = replace(request, values={**request.values, **asked})
    # Taking the lock also wakes the other desk.
    with line_locked(post.line_id):
        saved = save_draft(author=author, post=post, draft=draft, request=request)
        saved.post, saved.passed_by = taker, post
        saved.save()
    return saved


def takers_of(post: Post, template: str) -> list[Post]:
    """The other posts of the line that could issue an order of this template."""
    others = Post.objects.filter(line=post.line_id, retired=False).exclude(slug=post.slug)
    return [other for other in others.select_related("line") if template in templates_at(other)]


def like(order: Order) -> OrderRequest:
    """Its choices, and never a train number, an id, a length or any wording."""
    template = order.template
    choices = {
        name: field
        for name, field in template.fields.items()
        if field.type in _CHOICES and (name == "second_copy" or name not in PARTICULARS)
    }
    values = as_typed(choices, order.issued.values, clock.now())
    return OrderRequest(template=template.slug, values=values)


def in_place_of(order: Order) -> OrderRequest:
    """All that was typed for it, to be amended. What the books offer is decided afresh."""
    template = order.template
    values = as_typed(template.fields, order.issued.values, clock.now())
    values.pop("dictation_read_back", None)
    own = [OwnItem(i.text, i.place) for i in order.issued.items if i.source == "own"]
    values["replaces"] = order.label
    for run in history_of(order).journey.runs:
        values |= {n: run.number for n in ("train", "return_train") if values.get(n) in run.numbers}
    return OrderRequest(template=template.slug, values=values, own_items=own)


def withdrawing(order: Order, template: str) -> OrderRequest:
    """For the same train and route, so that the books offer what they offered to that order."""
    values = {"train": history_of(order).journey.number, "replaces": order.label}
    if route := order.issued.route:
        values |= {"from": route[0], "to": route[-1]}
    return OrderRequest(template=template, values=values)


def _storable(typed: Any) -> Any:
    """PostgreSQL keeps no NUL in JSON. Another control character stands in, and is refused too."""
    if isinstance(typed, Mapping):
        return {_storable(name): _storable(value) for name, value in typed.items()}
    if isinstance(typed, list):
        return [_storable(value) for value in typed]
    return typed.replace("\0", "\x01") if isinstance(typed, str) else typed
