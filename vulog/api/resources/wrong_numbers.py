"""A train's number is put right in all of a post's entries at once."""

from typing import Any

from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiParameter
from rest_framework.serializers import CharField

from vulog.api.endpoints import Endpoint, reads, writes
from vulog.api.shapes import Body, Entry, RecordSummary, Shape, optional_text, strings
from vulog.ledger.models import Record
from vulog.logbook.wrong_number import (
    Disagreement,
    correct_train_number,
    disagreements_at,
    entries_of_run,
    records_named,
)
from vulog.refusals import Invalid


class RunEntries(Shape):
    entries = RecordSummary(many=True, help_text="Those that can be corrected.")
    fixed = RecordSummary(many=True, help_text="Their number is a signed order's: replace that.")


class NumberCorrection(Body):
    records = strings(max_length=200, help_text="The references of the entries to correct.")
    wrong = CharField()
    right = CharField()
    reason = CharField()
    countersigned_by = strings(default=list, help_text="Their countersigners, named again.")
    override = optional_text("The reason, if a corrected permission is `stopped`.")


class Corrections(Shape):
    entries = Entry(many=True)


class CorrectedByPartner(Shape):
    partner = CharField(source="partner.slug")
    wrong = CharField()
    right = CharField()
    entry = RecordSummary(source="record", help_text="One of this post's, under the wrong number.")


class OfOneRun(Endpoint):
    @reads(
        "list_entries_of_run",
        RunEntries,
        parameters=[OpenApiParameter("train", description="Default: the entry's own `train`.")],
    )
    def get(self) -> dict[str, list[Record]]:
        """The post's entries that name the same run as this one does."""
        record = get_object_or_404(Record.objects.at_refs([self.ref]), post=self.here).latest()
        number = self.request.query_params.get("train") or record.train
        if not record.duty or number not in record.trains:
            raise Invalid({"train": _("Nem ezt a vonatszámot tartalmazza.")})
        entries, fixed = entries_of_run(number, record)
        return {"entries": entries, "fixed": fixed}


class WrongNumbers(Endpoint):
    pagination_class = None

    @reads("list_wrong_numbers", CorrectedByPartner(many=True))
    def get(self) -> list[Disagreement]:
        """Numbers that a partner has corrected, and that still stand in this post's book."""
        return disagreements_at(self.here)

    @writes("correct_train_number", NumberCorrection, Corrections)
    def post(self, records: list[str], **given: Any) -> dict[str, list[Record]]:
        """A correction of each entry, or of none."""
        found = records_named(records, self.here)
        return {"entries": correct_train_number(author=self.person, records=found, **given)}
