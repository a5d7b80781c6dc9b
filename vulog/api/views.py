"""The API's pages for people, and its schema."""

import uuid
from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST, require_safe
from rest_framework.authentication import SessionAuthentication
from rest_framework.request import Request
from rest_framework.views import APIView

from vulog.api.authentication import BearerToken
from vulog.api.schema import openapi_document
from vulog.api.tokens import issue_token, revoke_token, tokens_seen_by
from vulog.logbook.access import person_of
from vulog.network.signing import sign
from vulog.refusals import Invalid, Refusal


class TokenForm(forms.Form):
    name = forms.CharField(label=_("Mire használja"))
    may_write = forms.BooleanField(label=_("Írhat is a nevemben"), required=False)
    password = forms.CharField(
        label=_("Jelenlegi jelszó"),
        strip=False,
        max_length=200,
        widget=forms.PasswordInput({"autocomplete": "current-password"}),
    )


@sensitive_post_parameters()
def tokens(request: HttpRequest) -> HttpResponse:
    person, secret = person_of(request), ""
    form = TokenForm(request.POST or None)
    if form.is_valid():
        try:
            secret = issue_token(
                signature=sign(person, form.cleaned_data["password"]),
                name=form.cleaned_data["name"],
                may_write=form.cleaned_data["may_write"],
                key=request.POST.get("key", ""),
            )
            form = TokenForm()
        except Refusal as refusal:
            errors = refusal.errors if isinstance(refusal, Invalid) else {"": str(refusal)}
            for name, cause in errors.items():
                form.add_error(name if name in form.fields else None, cause)
    context = {"form": form, "secret": secret, "tokens": tokens_seen_by(person)}
    return render(request, "api/tokens.html", context | {"key": uuid.uuid4().hex})


@require_POST
def revoke(request: HttpRequest, pk: int) -> HttpResponse:
    person = person_of(request)
    revoke_token(by=person, token=get_object_or_404(tokens_seen_by(person), pk=pk))
    messages.success(request, _("A token vissza van vonva."))
    return redirect("api:tokens")


@require_safe
def docs(request: HttpRequest) -> HttpResponse:
    return render(request, "api/docs.html")


class Schema(APIView):
    """The docs page fetches it with the browser's session."""

    authentication_classes = [BearerToken, SessionAuthentication]
    schema = None

    def get(self, request: Request) -> HttpResponse:
        return HttpResponse(openapi_document(), content_type="application/json")


class Nowhere(APIView):
    """A program that mistypes an address gets JSON, not the sign-in page."""

    schema = None

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        raise Http404
