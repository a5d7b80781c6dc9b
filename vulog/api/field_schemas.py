"""A rulebook's fields as JSON Schema, in the form in which records hold their values."""

from collections.abc import Mapping
from typing import Any

from vulog.network.atlas import Atlas
from vulog.rulebook.fields.types import LIST_LIMIT, LONG_TEXT_LIMIT, TEXT_LIMIT, options_of
from vulog.rulebook.models import Duty, DutyField
from vulog.rulebook.words import localized

Schema = dict[str, Any]
_TYPES: dict[str, Schema] = {
    "text": {"maxLength": TEXT_LIMIT},
    "long-text": {"maxLength": LONG_TEXT_LIMIT},
    "boolean": {"type": "boolean"},
    "time": {"format": "date-time"},
    "date": {"format": "date"},
    "train": {"pattern": "^[0-9]{1,6}(-[0-9]{1,2})?$"},
    "chainage": {"pattern": r"^[0-9]+\+[0-9]{2}$"},
}


def schema_of_duty(duty: Duty, atlas: Atlas) -> Schema:
    item = duty.does.chosen_item
    return schema_of_fields(duty.fields, atlas, implied=item.same if item else [])


def schema_of_fields(
    fields: Mapping[str, DutyField], atlas: Atlas, implied: list[str] | None = None
) -> Schema:
    """`implied` names the fields that an open item can fill in."""
    required = [
        name
        for name, field in fields.items()
        if field.required
        and not field.required_when
        and field.default is None
        and name not in (implied or ())
    ]
    properties = {name: _schema_of(field, atlas) for name, field in fields.items()}
    schema = {"type": "object", "properties": properties, "additionalProperties": False}
    return schema | ({"required": required} if required else {})


def _schema_of(field: DutyField, atlas: Atlas) -> Schema:
    schema: Schema = {"type": "string", **_TYPES.get(field.type, {})}
    if field.type == "integer":
        schema = {"type": "integer", "minimum": field.minimum, "maximum": field.maximum}
    elif options := options_of(field, atlas):
        schema["enum"] = list(options)
    if field.many:
        schema = {"type": "array", "items": schema, "maxItems": LIST_LIMIT}
    condition = f"Required when: {field.required_when}" if field.required_when else ""
    described = f"{localized(field.hint)} {condition}".strip()
    return schema | {"title": str(field)} | ({"description": described} if described else {})
