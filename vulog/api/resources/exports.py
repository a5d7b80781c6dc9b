from typing import Any

from django.http import FileResponse
from django.shortcuts import get_object_or_404
from rest_framework.serializers import (
    BooleanField,
    CharField,
    ChoiceField,
    DictField,
    Field,
    IntegerField,
    UUIDField,
)

from vulog.api.endpoints import FILE, Endpoint, pages, reads, writes
from vulog.api.paging import NewestFirst
from vulog.api.resources.entries import REPEATABLE
from vulog.api.shapes import Body, Shape, moment, optional_text, strings
from vulog.audit import models
from vulog.audit.exports.actions import cancel_export, open_export, request_export
from vulog.audit.filtering import PARAMETERS
from vulog.audit.selectors import exports_of


class Export(Shape):
    id = UUIDField()
    status = ChoiceField(models.Export.Status.values)
    percent = IntegerField()
    failure = CharField()
    requested_at = moment(source="record.recorded_at")
    filter = DictField(source="requested.asked")
    size = IntegerField(allow_null=True)
    sha256 = CharField()


class ExportFilter(Body):
    def get_fields(self) -> dict[str, Field[Any, Any, Any, Any]]:
        return {
            name: strings(required=False, help_text=text)
            if name in REPEATABLE
            else optional_text(text)
            for name, text in PARAMETERS.items()
        }


class NewExport(Body):
    filter = ExportFilter(required=False)
    pdf = BooleanField(default=False)
    xlsx = BooleanField(default=False)
    proof = BooleanField(default=True, help_text="What `verify_audit` needs.")


class _ByRequest(NewestFirst):
    ordering = "-record_id"


class Exports(Endpoint):
    pagination_class = _ByRequest

    @pages("list_exports", Export)
    def get(self) -> Any:
        """Those that the token's owner asked for."""
        return self.paginate_queryset(exports_of(self.person))

    @writes("request_export", NewExport, Export)
    def post(self, **given: Any) -> models.Export:
        """A small one is `done` at once; ask after any other until it is."""
        return request_export(person=self.person, asked=given.pop("filter", {}), **given)


class _OfOneExport(Endpoint):
    def export(self) -> models.Export:
        return get_object_or_404(exports_of(self.person), pk=self.kwargs["id"])


class OneExport(_OfOneExport):
    @reads("get_export", Export)
    def get(self) -> models.Export:
        return self.export()


class Cancelling(_OfOneExport):
    @writes("cancel_export", None, Export)
    def post(self, key: str) -> models.Export:
        """One that has finished stays as it is."""
        export = self.export()
        cancel_export(person=self.person, export=export)
        return export


class Bundle(_OfOneExport):
    @reads("download_export", FILE)
    def get(self) -> FileResponse:
        """The ZIP bundle; `stale` unless the export is `done`."""
        export = self.export()
        file = open_export(person=self.person, export=export)
        return FileResponse(file, as_attachment=True, filename=export.file_name)
