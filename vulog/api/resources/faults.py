import io
from collections.abc import Callable
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.db.models import QuerySet
from django.http import FileResponse, Http404
from django_filters import rest_framework as filters
from rest_framework.parsers import MultiPartParser
from rest_framework.serializers import BooleanField, CharField, FileField, ListField

from faults import actions, selectors
from faults.attachments import Upload, attachment_of
from vulog.api.endpoints import FILE, Endpoint, pages, reads, writes
from vulog.api.shapes import (
    Body,
    Entry,
    RecordSummary,
    Shape,
    event_time_field,
    moment,
    optional_text,
    strings,
    values_field,
)
from vulog.ledger.models import Record
from vulog.logbook.models import OpenItem
from vulog.logbook.submission import Written


class Fault(Shape):
    ref = CharField(help_text="Its first report's; it is `{book}/{number}` in addresses.")
    number = CharField(help_text="As people cite it.")
    name = CharField()
    open = BooleanField(source="is_open")
    version = CharField(help_text="Send it as `seen`.")
    report = RecordSummary()
    repair_by = moment(allow_null=True)
    restored_at = moment(source="item.closed_at", allow_null=True)


class FaultHistory(Fault):
    lines = Entry(many=True)


class _FaultEntry(Body):
    values = values_field()
    occurred_at = event_time_field()


class NewFault(_FaultEntry):
    partners = strings(required=False)
    separate = BooleanField(default=False, help_text="Although the asset has an open fault.")


class FurtherReport(_FaultEntry):
    """Somebody else reports an open fault."""


class Call(_FaultEntry):
    """Somebody was told of the fault."""


class Lifting(_FaultEntry):
    """Ends the restriction that the restoration left."""


class FaultUpdate(_FaultEntry):
    """News of the repair."""

    seen = CharField(help_text="The fault's `version`; an old one is `stale`.")


class Restoration(FaultUpdate):
    """Closes the fault."""


class Attachment(Body):
    files = ListField(child=FileField(), help_text="Photos or PDFs.")
    caption = optional_text("Default: the files' names.")


class FaultFilter(filters.FilterSet):
    open = filters.BooleanFilter("closed_at", lookup_expr="isnull")
    asset = filters.CharFilter(method="of_asset")

    def of_asset(self, items: QuerySet[OpenItem], _name: str, asset: str) -> QuerySet[OpenItem]:
        return selectors.of_asset(items, asset)


class Faults(Endpoint):
    queryset = OpenItem.objects.none()
    filter_backends = [filters.DjangoFilterBackend]
    filterset_class = FaultFilter

    @pages("list_faults", Fault)
    def get(self) -> list[selectors.Fault]:
        """Those in the post's fault book, and those that it must log too."""
        items = self.filter_queryset(selectors.fault_items(self.here))
        return selectors.faults_of(self.here, self.paginate_queryset(items) or [])

    @writes("report_fault", NewFault, Entry)
    def post(self, **given: Any) -> Record:
        """Refused as `already-open` if the asset has an open fault."""
        return actions.report_fault(author=self.person, post=self.here, **given).record


class _OfOneFault(Endpoint):
    def fault(self) -> selectors.Fault:
        if fault := selectors.fault_at(self.here, self.ref):
            return fault
        raise Http404


class OneFault(_OfOneFault):
    @reads("get_fault", FaultHistory)
    def get(self) -> selectors.Fault:
        return self.fault()


def _adding(action: Callable[..., Written], body: type[Body]) -> type[Endpoint]:
    class Adding(_OfOneFault):
        __doc__ = body.__doc__

        @writes(action.__name__, body, Entry)
        def post(self, **given: Any) -> Record:
            fault = self.fault().ref
            return action(author=self.person, post=self.here, fault=fault, **given).record

    return Adding


ADDITIONS = {
    "reports": _adding(actions.join_fault, FurtherReport),
    "calls": _adding(actions.log_call, Call),
    "updates": _adding(actions.update_fault, FaultUpdate),
    "restoration": _adding(actions.restore_fault, Restoration),
    "lifting": _adding(actions.lift_restriction, Lifting),
}


class Attaching(_OfOneFault):
    parser_classes = [MultiPartParser]

    @writes("attach_files", Attachment, Entry)
    def post(self, files: list[UploadedFile[bytes]], **given: Any) -> Record:
        uploads = [Upload(file.name or "", file.read()) for file in files]
        return actions.attach_files(
            author=self.person, post=self.here, fault=self.fault().ref, files=uploads, **given
        ).record


class AttachedFile(_OfOneFault):
    @reads("get_attachment", FILE)
    def get(self) -> FileResponse:
        """By the hash that its record holds under `content.annex.files`."""
        fault = self.fault()
        for record in fault.lines:
            for position, file in enumerate(record.entry.annex.files, 1):
                wanted = file.sha256 == self.kwargs["sha256"]
                if wanted and (found := attachment_of(fault, record.ref, position)):
                    return FileResponse(
                        io.BytesIO(found.content),
                        as_attachment=True,
                        filename=found.name,
                        content_type=found.media_type,
                    )
        raise Http404
