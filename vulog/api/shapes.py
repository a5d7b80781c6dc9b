"""The parts that many requests and answers share."""

from collections.abc import Mapping
from datetime import UTC
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers
from rest_framework.serializers import CharField, DictField, ListField

from vulog.ledger.models import Record


class Shape(serializers.Serializer[Any]):
    pass


# It checks only the form of a request; the action judges what it says.
# A docstring here would become the description of every request in the schema.
class Body(Shape):
    def to_internal_value(self, data: Any) -> Any:
        # A misspelt `override` or `occurred_at` must not be dropped in silence.
        if isinstance(data, Mapping) and (unknown := set(data) - set(self.fields)):
            raise serializers.ValidationError({name: [_("Nincs ilyen mező.")] for name in unknown})
        return super().to_internal_value(data)


def moment(**options: Any) -> serializers.DateTimeField:
    return serializers.DateTimeField(default_timezone=UTC, **options)


def optional_text(help_text: str) -> CharField:
    return CharField(required=False, allow_blank=True, help_text=help_text)


def values_field() -> DictField:
    return DictField(default=dict, help_text="By field name. What the desk accepts is accepted.")


def event_time_field() -> CharField:
    return optional_text("ISO 8601 with an offset, or local time as typed: 14:25. Default: now.")


def strings(**options: Any) -> ListField:
    return ListField(child=CharField(), **options)


class RecordSummary(Shape):
    ref = CharField(help_text="Book and number: szajol.traffic/12.")
    duty = CharField()
    text = CharField(help_text="Always Hungarian.")
    occurred_at = moment()
    values = DictField()


class Violation(Shape):
    guard = CharField()
    section = CharField()
    message = CharField()
    conflict = CharField(help_text="The conflicting entry's reference, if there is one.")


class Author(Shape):
    username = CharField()
    name = CharField()


class Transcription(Shape):
    written_by = CharField()
    sheet = CharField()


class Entry(RecordSummary):
    """One record of a book."""

    post = CharField(source="post_id", allow_null=True)
    kind = CharField(help_text="entry, correction, void, order, finding and others.")
    recorded_at = moment()
    author = Author(source="body.author", allow_null=True)
    trains = strings(source="body.trains")
    assets = strings(source="body.assets")
    origin = CharField(source="origin_ref", help_text="The first version's reference.")
    amends = serializers.SerializerMethodField()
    struck = serializers.SerializerMethodField(help_text="A later record corrects or voids it.")
    late = serializers.BooleanField(source="entry.late")
    partners = strings(source="entry.partners")
    transcription = Transcription(source="entry.transcription", allow_null=True)
    warnings = ListField(child=Violation(), source="entry.warnings")
    breaches = ListField(child=Violation(), source="entry.breaches")
    canonical = CharField(help_text="The whole record, as it was hashed.")
    hash = CharField(help_text="SHA-256 of `canonical`.")

    def get_amends(self, record: Record) -> str | None:
        return f"{record.book_id}/{record.body['amends']}" if record.amends_id else None

    def get_struck(self, record: Record) -> bool:
        return bool(record.struck) if hasattr(record, "struck") else record.amendments.exists()
