"""Schemathesis sends each operation valid and invalid requests, about things that exist."""

import schemathesis
from django.core.wsgi import get_wsgi_application
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi import checks

from orders.actions.rehearse import rehearse_order
from orders.models import Order
from tests.api.calling import Caller, created
from tests.support.shifts import dispatcher, new_key, post, write
from vulog.watch.models import Finding
from vulog.watch.selectors import owed_by

EXAMPLES = 6
CHECKS = [not_a_server_error, checks.status_code_conformance, checks.response_schema_conformance]


def things_at_szajol(caller):
    """Path parameters, by the part of the address that they belong to."""
    write("tiszatenyo", "shift-begin")
    entry, fault = write("szajol", "note"), write("szajol", "fault")
    train = write("szajol", "ready-report")
    write("tiszatenyo", "note", partners=["szajol"])
    write("szajol", "possession-begin", override="próba")
    values = {"template": "free-text"}
    rehearse_order(issuer=entry.author, post=post("szajol"), values=values, key=new_key())
    return {
        "/posts/": {"post": "szajol"},
        "/entries/{book}": {"book": entry.book_id, "number": entry.number},
        "/wrong-numbers/{book}": {"book": train.book_id, "number": train.number},
        "/faults/{book}": {"book": fault.book_id, "number": fault.number},
        "/inbox/": {"id": owed_by(post("szajol")).get(duty="note").pk},
        "/findings/{id}": {"id": Finding.objects.filter(post="szajol").first().pk},
        "/orders/{code}": {"code": Order.objects.get().code},
        "/exports/{id}": {"id": created(caller.post("exports"))["id"]},
    }


def test_no_request_meets_a_server_error_or_an_undocumented_answer(committed_db):
    write("szajol", "shift-begin")
    caller = Caller(dispatcher("szajol"))
    things, headers = things_at_szajol(caller), {"Authorization": f"Bearer {caller.secret}"}
    schema = schemathesis.openapi.from_wsgi(
        "/api/v1/openapi.json", get_wsgi_application(), headers=headers
    )
    statuses = set()
    for result in schema.get_all_operations():
        operation = result.ok()
        cases = st.one_of([operation.as_strategy(generation_mode=mode) for mode in GenerationMode])

        @settings(
            max_examples=EXAMPLES, phases=[Phase.generate], suppress_health_check=list(HealthCheck)
        )
        @given(cases)
        def send(case):
            for part, parameters in things.items():
                if part in case.path:
                    case.path_parameters = {**case.path_parameters, **parameters}
            response = case.call(headers=headers | {"Idempotency-Key": new_key()})
            if "%00" in response.request.url:
                # It is refused in plain text, before the API sees it.
                assert response.status_code == 400
            else:
                case.validate_response(response, checks=CHECKS)
            statuses.add(response.status_code)

        send()
    assert {200, 201, 409, 422} <= statuses
