"""An `order` step of a rehearsal, and the PDFs that a rehearsal leaves."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from orders.actions.deliver import deliver_order
from orders.actions.issue import issue_order
from orders.actions.receipt import usual_receipt
from orders.catalog.templates import template_at
from orders.models import Order
from orders.selectors import file_of
from orders.text.request import OrderRequest, OwnItem
from vulog.ledger.models import Record
from vulog.network.locking import line_locked
from vulog.network.models import Person, Post
from vulog.network.signing import Signature

# A step may give these to any template; one whose text leaves no choice about them ignores them.
_OF_ANY_STEP = ("return_train", "length_m", "return_length_m", "banker", "return_banker")


def rehearse_order(*, issuer: Person, post: Post, values: Mapping[str, Any], key: str) -> Record:
    """Issues and delivers, or raises a refusal and writes nothing. Returns the issue record."""
    typed = dict(values)
    template = template_at(post, typed.pop("template", None))
    receiver = typed.pop("receiver", None)
    for name in set(_OF_ANY_STEP) - set(template.fields):
        typed.pop(name, None)
    # Where the text has no place for tasks, they are an item of their own before the remarks.
    tasks = "" if "tasks" in template.fields else typed.pop("tasks", "")
    own = [OwnItem(str(tasks), len(template.spec.clauses) - 1)] if tasks else []
    request = OrderRequest(template=template.slug, values=typed, own_items=own)
    with line_locked(post.line_id):
        order = issue_order(
            signature=Signature(issuer), post=post, request=request, key=key, examples=True
        )
        role = "Vonali tolatásvezető" if order.issued.hands_over else "Mozdonyvezető"
        receipt: dict[str, Any] = {"receiver": receiver or role}
        if usual_receipt(order)["dictated"]:
            receipt["read_back"] = True
        deliver_order(author=issuer, order=order, values=receipt, key=f"{key}/delivery")
    return order.record


def write_order_pdfs(folder: Path) -> None:
    """One file an order, straight into the folder. An e-mailed order is an .eml."""
    folder.mkdir(parents=True, exist_ok=True)
    for order in Order.objects.select_related("record").order_by("pk"):
        (folder / order.file.name).write_bytes(file_of(order))
