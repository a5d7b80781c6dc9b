"""Reading, writing, confirming, correcting and voiding the entries of the books."""

from typing import Any

from django.http import Http404
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_variables
from drf_spectacular.utils import OpenApiParameter
from rest_framework.serializers import BooleanField, CharField, DictField

from vulog.api.endpoints import Endpoint, pages, previews, reads, writes
from vulog.api.shapes import (
    Body,
    Entry,
    Shape,
    Violation,
    event_time_field,
    optional_text,
    strings,
    values_field,
)
from vulog.audit.filtering import PARAMETERS, Territory, read_scope
from vulog.desk.passwords import sign_each
from vulog.ledger.models import Record
from vulog.logbook.access import readable_post
from vulog.logbook.amendments import correct_entry, void_entry
from vulog.logbook.commit.signatures import signers_of
from vulog.logbook.entries import preview_entry, record_entry
from vulog.network.models import Person
from vulog.refusals import Invalid
from vulog.watch.models import Expectation

REPEATABLE = ("post", "book")


class Confirmation(Body):
    values = DictField(default=dict, help_text="What was heard differently, if anything.")
    occurred_at = optional_text("Default: the partner's time.")


class _Stated(Body):
    values = values_field()
    occurred_at = event_time_field()
    partners = strings(required=False, help_text="Posts, where the duty leaves a choice.")
    item = optional_text("The open item that it closes or concerns, if several fit.")
    override = optional_text("The reason for giving a permission that was `stopped`.")
    tells = strings(required=False, help_text="The notices that the crew was told, by `subject`.")


class NewEntry(_Stated):
    duty = CharField()


class Signature(Body):
    username = CharField()
    password = CharField(trim_whitespace=False, max_length=200)


class _Amendment(Body):
    reason = CharField()
    countersigned_by = optional_text("The entry's countersigner, if it has one, named again.")
    signatures = Signature(
        many=True, default=list, help_text="Of all who signed it with a password: a handover."
    )


class Correction(_Stated, _Amendment):
    """What is left out stays as it was; an empty value clears its field."""

    occurred_at = optional_text("Default: as it was.")


class Void(_Amendment):
    pass


class EntryPreview(Shape):
    sentence = CharField()
    reply = CharField()
    reminders = strings()
    errors = DictField(child=CharField())  # type: ignore[assignment]
    warnings = Violation(many=True)
    breaches = Violation(many=True)
    stopped = BooleanField(help_text="Writing it would need an `override`.")
    notice_choices = strings(help_text="What it could tell the crew. Of several, give `tells`.")


class Entries(Endpoint):
    @pages(
        "list_entries",
        Entry,
        parameters=[
            OpenApiParameter(name, description=text, many=name in REPEATABLE, explode=True)
            for name, text in PARAMETERS.items()
        ],
    )
    def get(self) -> Any:
        """The audit search: every version of every record, the last written first."""
        scope = read_scope(self.person, self.request.query_params)
        return self.paginate_queryset(scope.records().with_struck())


class _OfOneEntry(Endpoint):
    def record(self) -> Record:
        record = get_object_or_404(Record.objects.at_refs([self.ref]))
        if record.post_id:
            readable_post(self.request, record.post_id)
        elif not Territory(self.person).includes_system_book:
            raise Http404
        return record

    @sensitive_variables()
    def amendment(self, given: dict[str, Any]) -> dict[str, Any]:
        """The action's arguments. Only the passwords of the entry's own signers are tried."""
        record = self.record()
        signers = {signer.username for signer in signers_of(record).accounts}
        passwords = {}
        for n, sent in enumerate(given["signatures"]):
            if sent["username"] not in signers:
                cause = _("Ő nem írta alá ezt a sort, vagy kétszer szerepel.")
                raise Invalid({f"signatures.{n}.username": cause})
            signers.remove(sent["username"])
            signer = Person.objects.get(username=sent["username"])
            passwords[f"signatures.{n}.password"] = (signer, sent["password"])
        signatures = list(sign_each(passwords).values())
        return given | {"author": self.person, "record": record, "signatures": signatures}


class OneEntry(_OfOneEntry):
    @reads("get_entry", Entry)
    def get(self) -> Record:
        """By its reference: `book` is szajol.traffic for szajol.traffic/12."""
        return self.record()


class Correcting(_OfOneEntry):
    @writes("correct_entry", Correction, Entry)
    def post(self, **given: Any) -> Record:
        """A new version. The old one stays, struck through."""
        return correct_entry(**self.amendment(given)).record


class Voiding(_OfOneEntry):
    @writes("void_entry", Void, Entry)
    def post(self, **given: Any) -> Record:
        """Strikes the entry through, and undoes what it did."""
        return void_entry(**self.amendment(given)).record


class Writing(Endpoint):
    @writes("record_entry", NewEntry, Entry)
    def post(self, **given: Any) -> Record:
        """Any duty but a handover. A dispatcher writes `shift-begin` first."""
        return record_entry(author=self.person, post=self.here, **given).record


class Previewing(Endpoint):
    @previews("preview_entry", NewEntry, EntryPreview)
    def post(self, **given: Any) -> dict[str, Any]:
        """The sentence, and what the guards would say. It writes nothing."""
        seen = preview_entry(author=self.person, post=self.here, **given)
        breaches = [one.for_record() for one in seen.violations if not one.warning]
        return vars(seen) | {
            "errors": seen.draft.errors,
            "warnings": [one.for_record() for one in seen.violations if one.warning],
            "breaches": breaches,
            "notice_choices": [notice.subject for notice in seen.draft.notice_choices],
            "stopped": bool(breaches) and seen.draft.duty.permission,
        }


class Confirming(Endpoint):
    @writes("confirm_entry", Confirmation, Entry)
    def post(self, **given: Any) -> Record:
        """Writes the counter-entry for an item of the state's `inbox`."""
        inbox = Expectation.objects.filter(post=self.here, kind=Expectation.Kind.COUNTER_ENTRY)
        owed = get_object_or_404(inbox, pk=self.kwargs["id"])
        return record_entry(
            author=self.person, post=self.here, duty=owed.duty, answers=owed.pk, **given
        ).record
