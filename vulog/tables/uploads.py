"""Upload, preview, confirm. The preview's page carries the file, so the server keeps nothing."""

import base64
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from django import forms
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from vulog.tables import limits
from vulog.tables.decoding import CODE_PAGES
from vulog.tables.problems import BadTable, Problem

Outcome = TypeVar("Outcome")


class UploadForm(forms.Form):
    file = forms.FileField(
        label=_("CSV- vagy XLSX-fájl"),
        allow_empty_file=True,
        widget=forms.FileInput({"accept": ".csv,.tsv,.txt,.xlsx"}),
    )
    code_page = forms.ChoiceField(
        label=_("Kódolás"),
        required=False,
        choices=[("", _("felismerés a fájlból")), *CODE_PAGES.items()],
    )

    def content(self) -> bytes:
        # One byte over the limit is enough for the reader to refuse it.
        return bytes(self.cleaned_data["file"].read(limits.MAX_BYTES + 1))


class ConfirmForm(forms.Form):
    previewed = forms.CharField(widget=forms.HiddenInput)
    code_page = forms.ChoiceField(
        required=False, choices=list(CODE_PAGES.items()), widget=forms.HiddenInput
    )

    def content(self) -> bytes:
        try:
            return base64.urlsafe_b64decode(self.cleaned_data["previewed"])
        except ValueError as error:
            raise BadTable.because(str(_("A fájl megsérült. Töltse fel újra."))) from error


@dataclass
class Upload(Generic[Outcome]):
    """Where an import page stands. With `confirm`, the outcome is only a preview."""

    form: UploadForm
    outcome: Outcome | None = None
    confirm: ConfirmForm | None = None
    problems: list[Problem] | None = None
    max_kilobytes = limits.MAX_KILOBYTES

    @property
    def imported(self) -> Outcome | None:
        return None if self.confirm else self.outcome


def handle_upload(request: HttpRequest, run: Callable[..., Outcome]) -> Upload[Outcome]:
    """`run` takes `content`, `code_page` and `preview`."""
    if request.method != "POST":
        return Upload(UploadForm())
    preview = "previewed" not in request.POST
    sent = UploadForm(request.POST, request.FILES) if preview else ConfirmForm(request.POST)
    upload = Upload[Outcome](sent if isinstance(sent, UploadForm) else UploadForm())
    if not sent.is_valid():
        return upload
    try:
        file: dict[str, Any] = {"code_page": sent.cleaned_data["code_page"]}
        content = sent.content()
        upload.outcome = run(content=content, preview=preview, **file)
    except BadTable as bad:
        upload.problems = bad.problems
    else:
        carried = file | {"previewed": base64.urlsafe_b64encode(content).decode()}
        upload.confirm = ConfirmForm(initial=carried, auto_id=False) if preview else None
    return upload
