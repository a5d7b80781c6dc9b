"""The OpenAPI document. The `values` of its requests come from the loaded rulebooks."""

import json
from functools import lru_cache
from typing import Any

from django.utils import translation
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from drf_spectacular.generators import SchemaGenerator
from rest_framework.renderers import JSONRenderer

from faults import duties as fault_duties
from orders.catalog.templates import templates_at
from vulog.api.authentication import BearerToken
from vulog.api.field_schemas import Schema, schema_of_duty, schema_of_fields
from vulog.network.models import Line
from vulog.rulebook.catalog import Catalog, catalog_of
from vulog.rulebook.models import Duty

# The requests whose duty is given by their address.
_DUTY_OF = {
    "NewFaultRequest": fault_duties.FAULT,
    "FurtherReportRequest": fault_duties.FURTHER_REPORT,
    "CallRequest": fault_duties.CALL,
    "FaultUpdateRequest": fault_duties.UPDATE,
    "RestorationRequest": fault_duties.RESTORED,
    "LiftingRequest": fault_duties.LIFTED,
}


class BearerScheme(OpenApiAuthenticationExtension):  # type: ignore[no-untyped-call]
    target_class = BearerToken
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> Schema:
        return {"type": "http", "scheme": "bearer"}


def openapi_document() -> bytes:
    return _document(tuple(Line.objects.order_by("slug").values_list("revision", flat=True)))


@lru_cache(maxsize=1)
def _document(_revisions: tuple[str, ...]) -> bytes:
    with translation.override("en"):
        document = SchemaGenerator().get_schema(public=True)  # type: ignore[no-untyped-call]
        return bytes(JSONRenderer().render(document))


def add_rulebook_values(result: Schema, **_generation: Any) -> Schema:
    """Adds a component for each duty and order template of each line, and links it in."""
    components = result["components"]["schemas"]
    duties: dict[str, list[Schema]] = {}
    templates: dict[str, list[Schema]] = {}
    names: dict[str, str] = {}

    def offer(among: dict[str, list[Schema]], slug: str, name: str, schema: Schema) -> None:
        # Lines that have the same fields and options share one component.
        if names.setdefault(slug + json.dumps(schema), name) == name:
            components[name] = schema
            among.setdefault(slug, []).append({"$ref": f"#/components/schemas/{name}"})

    for catalog in map(catalog_of, Line.objects.order_by("slug")):
        atlas, line = catalog.atlas, catalog.atlas.line.slug
        for duty in _in_use(catalog):
            name = f"duty.{duty.slug}.{line}"
            name += "" if duty.rulebook.slug == line else f".{duty.rulebook.slug}"
            offer(duties, duty.slug, name, schema_of_duty(duty, atlas) | {"description": str(duty)})
        for template in {t: None for p in atlas.posts.values() for t in templates_at(p).values()}:
            schema = schema_of_fields(template.fields, atlas) | {"description": str(template)}
            offer(templates, template.slug, f"order.{template.slug}.{line}", schema)
    components["NewEntryRequest"] = _one_of(components["NewEntryRequest"], "duty", duties)
    components["NewOrderRequest"] = _one_of(components["NewOrderRequest"], "template", templates)
    components["NewEntryRequest"]["example"] = {"duty": "note", "values": {"text": "Próba."}}
    for request, slug in _DUTY_OF.items():
        components[request]["properties"]["values"] = {"anyOf": duties.get(slug, [{}])}
    return result


def _in_use(catalog: Catalog) -> list[Duty]:
    at_posts = (catalog.duties_at(post).values() for post in catalog.atlas.posts.values())
    duties = dict.fromkeys(duty for some in at_posts for duty in some)
    return [duty for duty in duties if duty.written_by != "handover"]


def _one_of(request: Schema, selector: str, values: dict[str, list[Schema]]) -> Schema:
    """A whole request for each slug: generators cope badly with one that is only narrowed."""
    variants = []
    for slug, refs in sorted(values.items()):
        own = {selector: {"type": "string", "enum": [slug]}, "values": {"anyOf": refs}}
        variants.append(request | {"title": slug, "properties": request["properties"] | own})
    return {"anyOf": variants} if variants else request
