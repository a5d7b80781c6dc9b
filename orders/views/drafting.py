"""One page takes an order from its first blank to its signature."""

from dataclasses import dataclass, replace
from typing import Any
from urllib.parse import urlencode
from uuid import UUID, uuid4

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from orders.actions import drafts
from orders.actions.issue import issue_order
from orders.catalog.templates import templates_at
from orders.document.files import MEANING, draft_pdf
from orders.models import Draft, Order, OrderTemplate
from orders.selectors import last_orders, order_cited, orders_of
from orders.text.composition import compose
from orders.text.request import OrderRequest, OwnItem
from orders.text.starting import request_for
from orders.views import forms
from orders.views.access import reader_at, status_for
from vulog.network.models import Person, Post
from vulog.network.signing import sign
from vulog.refusals import Invalid, Refusal
from vulog.rulebook.catalog import catalog_of


@require_safe
def new(request: HttpRequest, post: str, template: str) -> HttpResponse:
    """Gives the draft its address. Nothing is saved until something is typed."""
    query = urlencode({**request.GET.dict(), "template": template})
    return redirect(f"{reverse('orders:draft', args=[post, uuid4()])}?{query}")


@dataclass
class _Page:
    person: Person
    post: Post
    draft: UUID
    form: forms.OrderForm
    asked: OrderRequest

    def save(self) -> Draft:
        return drafts.save_draft(
            author=self.person, post=self.post, draft=self.draft, request=self.asked
        )

    def context(self, refusal: Refusal | None) -> dict[str, Any]:
        made, fields = compose(self.post, self.asked), self.form.template.fields
        errors = refusal.errors if isinstance(refusal, Invalid) else {}
        if self.form.is_bound:
            self.form.show_errors({name: errors[name] for name in errors if name in fields})
        typed = {name: cause for name, cause in made.errors.items() if self.asked.values.get(name)}
        return {
            "post": self.post,
            "draft": self.draft,
            "form": self.form,
            "order": made,
            "meaning": MEANING,
            "refusal": refusal,
            "errors": errors,
            "wrong": [(fields[name], cause) for name, cause in typed.items() if name in fields],
            "from_books": sum(not (one.told or one.key in made.left_out) for one in made.offers),
            "own_rows": forms.own_rows(made, self.asked, errors),
            "spare_row": forms.own_rows(made, replace(self.asked, own_items=[_blank()]), {})[0],
            "offer_rows": forms.offer_rows(made, self.asked, errors),
            "offers_mark": forms.offers_mark(made),
        }


@require_http_methods(["GET", "HEAD", "POST"])
def draft(request: HttpRequest, post: str, draft: UUID) -> HttpResponse:
    person, here, on_duty = reader_at(request, post)
    issued = orders_of(here).filter(draft=draft).first()
    refusal = None
    if request.method == "POST":
        page = _posted(request, person, here, draft)
        try:
            if response := _act(request, page, issued):
                return response
        except Refusal as refused:
            refusal = refused
    elif issued:
        return _to_order(issued)
    elif not on_duty:
        messages.warning(request, _("Rendelkezést csak az írhat, aki itt szolgálatban van."))
        return redirect("orders:list", post)
    else:
        page = _opened(request, person, here, draft)
    context = page.context(refusal) | {"takers": drafts.takers_of(here, page.asked.template)}
    return render(request, "orders/draft.html", context, status=status_for(refusal))


@require_POST
def preview(request: HttpRequest, post: str, draft: UUID) -> HttpResponse:
    """Saves what has been typed, and answers with the text so far."""
    person, here, _on_duty = reader_at(request, post)
    page = _posted(request, person, here, draft)
    try:
        outcome: dict[str, Any] = {"saved": page.save()}
    except Refusal as refusal:
        outcome = {"not_saved": refusal}
    context = page.context(None) | outcome
    context["offers_moved"] = request.POST.get("offer:mark") != context["offers_mark"]
    return render(request, "orders/parts/preview.html", context)


def _blank(place: str = "") -> OwnItem:
    return OwnItem("", forms.place_typed(place))


def _template(post: Post, slug: str) -> OrderTemplate:
    if template := templates_at(post).get(slug):
        return template
    raise Http404


def _posted(request: HttpRequest, person: Person, post: Post, draft: UUID) -> _Page:
    template = _template(post, request.POST.get("template", ""))
    form = forms.OrderForm(template, catalog_of(post.line).atlas, request.POST)
    return _Page(person, post, draft, form, form.request())


def _opened(request: HttpRequest, person: Person, post: Post, draft: UUID) -> _Page:
    saved = Draft.objects.filter(id=draft, post=post).first()
    asked = OrderRequest.from_json(saved.request) if saved else _start(request, post)
    template = _template(post, asked.template)
    # The template may have lost a field since the values were typed.
    asked = replace(asked, values={n: v for n, v in asked.values.items() if n in template.fields})
    form = forms.OrderForm(template, catalog_of(post.line).atlas, initial=dict(asked.values))
    return _Page(person, post, draft, form, asked)


def _start(request: HttpRequest, post: Post) -> OrderRequest:
    template = _template(post, request.GET.get("template", ""))
    slug, train = template.slug, request.GET.get("train", "")
    if "like" in request.GET and (last := last_orders(post).get(slug)):
        started = request_for(post, template, train).values if train else {}
        return replace(drafts.like(last), values={**drafts.like(last).values, **started})
    if (label := request.GET.get("amend")) and (amended := order_cited(post, label)):
        return drafts.in_place_of(amended)
    if (label := request.GET.get("withdraw")) and (withdrawn := order_cited(post, label)):
        return drafts.withdrawing(withdrawn, slug)
    return request_for(post, template, train, request.GET.get("supplements", ""))


def _act(request: HttpRequest, page: _Page, issued: Order | None) -> HttpResponse | None:
    action = request.POST.get("action")
    if action == "discard":
        drafts.discard_draft(author=page.person, post=page.post, draft=page.draft)
        messages.success(request, _("A piszkozatot elvetette."))
        return redirect("orders:list", page.post.slug)
    if not (issued and action == "issue"):
        page.save()
    if action == "issue":
        return _to_order(_issue(request, page, retried=issued is not None))
    if action == "pdf":
        pdf = draft_pdf(compose(page.post, page.asked))
        return HttpResponse(pdf, content_type="application/pdf")
    if action == "pass":
        to = request.POST.get("to_post", "")
        passed = drafts.pass_draft(
            author=page.person, post=page.post, draft=page.draft, request=page.asked, to=to
        )
        messages.success(request, _("Elküldve kiállításra: %(post)s.") % {"post": passed.post})
        return redirect("orders:list", page.post.slug)
    if "add" in request.POST:
        added = _blank(request.POST["add"])
        page.asked = replace(page.asked, own_items=[*page.asked.own_items, added])
    return None


def _issue(request: HttpRequest, page: _Page, *, retried: bool) -> Order:
    # Before the password, so that Enter in a half-filled form costs no failed attempt.
    if not retried and (errors := compose(page.post, page.asked).errors):
        raise Invalid(errors)
    if not (password := request.POST.get("password", "")):
        raise Invalid({"password": _("Az aláíráshoz írja be a jelszavát.")})
    return issue_order(
        signature=sign(page.person, password),
        post=page.post,
        request=page.asked,
        key=f"draft/{page.draft}",
        seen=request.POST.get("seen") or "nothing",
        draft=page.draft,
    )


def _to_order(order: Order) -> HttpResponse:
    return redirect("orders:order", order.post_id, order.record.number)
