from django.conf import settings
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from vulog.network.administrators import for_administrators
from vulog.network.models import Person
from vulog.office.models import Escalation
from vulog.office.system_book import system_records
from vulog.office.views.page import show

PAGE = 50


@require_safe
@for_administrators
def system_book(request: HttpRequest, by: Person) -> HttpResponse:
    records = system_records(request.GET.get("q", ""))
    page = Paginator(records, PAGE).get_page(request.GET.get("page"))
    return show(request, "system_book", "book", page=page)


@require_safe
@for_administrators
def outbox(request: HttpRequest, by: Person) -> HttpResponse:
    escalations = Escalation.objects.select_related("finding__post").order_by("-pk")
    return show(
        request,
        "outbox",
        "outbox",
        page=Paginator(escalations, PAGE).get_page(request.GET.get("page")),
        server=settings.EMAIL_HOST,
        minutes=settings.ESCALATE_AFTER_MINUTES,
    )
