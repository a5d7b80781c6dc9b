from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from vulog import clock
from vulog.audit.filtering import Territory
from vulog.audit.reports.charts import Series, chart_of
from vulog.audit.reports.compliance import compliance_of, inspections_due
from vulog.audit.results.shown import show
from vulog.audit.views.frame import page, period_scope, workspace
from vulog.refusals import Invalid
from vulog.rulebook.words import localized

COLUMNS = (
    *("on_time", "late", "missing"),
    *("entries", "backdated", "corrected", "voided", "overrides"),
    *("findings", "open_findings"),
)


@require_safe
@workspace
def report(request: HttpRequest, territory: Territory) -> HttpResponse:
    typed = {name: request.GET.get(name, "") for name in ("post", "from", "to")}
    context: dict[str, Any] = {"typed": typed, "posts": territory.posts.values()}
    try:
        scope = period_scope(territory, typed, usual=30, most=3 * 366)
    except Invalid as invalid:
        return page(request, "report", "report", context | {"errors": invalid.errors})
    assert scope.first and scope.last
    typed |= {"from": str(scope.first), "to": str(scope.last)}
    counts, now = compliance_of(scope), clock.now()
    charts = {
        _("Ellenbejegyzések"): [
            Series("on_time", _("időben"), "ok"),
            Series("late", _("késve"), "warn"),
            Series("missing", _("hiányzik"), "danger"),
        ],
        _("Figyelmet érdemlő bejegyzések"): [
            Series("backdated", _("késve rögzítve"), "warn"),
            Series("corrected", _("javítva"), "info"),
            Series("voided", _("visszavonva"), "muted"),
            Series("overrides", _("felülbírálás"), "danger"),
        ],
    }
    context |= {
        "scope": scope,
        "rows": [
            (territory.posts[slug], [counts.by_post[slug][name] for name in COLUMNS])
            for slug in scope.posts
            if slug in counts.by_post
        ],
        "total": [counts.total[name] for name in COLUMNS],
        "charts": [
            (title, chart_of(counts.by_day, scope.first, scope.last, series))
            for title, series in charts.items()
        ],
        "records": [show(record, territory) for record in counts.overrides],
        "inspections": [
            (due, localized(due.label), due.due_at < now) for due in inspections_due(scope)
        ],
    }
    return page(request, "report", "report", context)
