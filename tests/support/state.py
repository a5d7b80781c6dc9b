"""All that a line's records have led to, in a form that can be compared."""

from django.apps import apps

from vulog.ledger.models import Record
from vulog.logbook.state.rebuild import rebuild_state
from vulog.watch.models import Expectation, Finding

LIVE_STATE_APPS = ("logbook", "faults")


def rows_of(*models, by_origin=False):
    """With `by_origin`, all versions of an entry count as the same."""
    origins = (
        dict(Record.objects.exclude(origin=None).values_list("pk", "origin")) if by_origin else {}
    )

    def shown(field, value):
        if field.related_model is Record:
            return origins.get(value, value)
        # Keys that the database hands out differ after a rebuild.
        target = field.target_field if field.is_relation else field
        return None if target.get_internal_type() == "BigAutoField" else value

    return {
        model.__name__: sorted(
            str([shown(field, value) for field, value in zip(fields, row, strict=True)])
            for row in model.objects.values_list(*(field.attname for field in fields))
        )
        for model in models
        for fields in [model._meta.concrete_fields]
    }


def live_state(*, by_origin=False, of=LIVE_STATE_APPS):
    models = [model for app in of for model in apps.get_app_config(app).get_models()]
    return rows_of(*models, by_origin=by_origin)


def state_findings_and_deadlines():
    state = live_state(by_origin=True, of=["logbook"])
    return state | rows_of(Expectation, Finding, by_origin=True)


def assert_rebuilt_equals_live(line):
    live = live_state()
    rebuild_state(line)
    assert live_state() == live
