"""A day or a shift of the train register: its page, its print and its spreadsheets."""

from io import BytesIO

from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_GET

from vulog import clock
from vulog.desk.access import readable_post
from vulog.desk.views.books import chosen_day
from vulog.logbook.models import Shift
from vulog.tables.writing import table_response
from vulog.train_register.sheets import Sheet, shifts_on
from vulog.train_register.spreadsheet import table_of

EXTENSIONS = ("pdf", "csv", "xlsx")


@require_GET
def page(request: HttpRequest, post: str) -> HttpResponse:
    context, sheet = chosen_day(request), _chosen_sheet(request, post)
    shifts = shifts_on(sheet.post, context["day"]) if sheet.shift else sheet.shifts
    context |= {"post": sheet.post, "sheet": sheet, "shifts": shifts}
    context |= {"columns": sheet.register.layout.columns, "extensions": EXTENSIONS}
    return render(request, "train_register/page.html", context)


@require_GET
def download(request: HttpRequest, post: str, extension: str) -> FileResponse:
    if extension not in EXTENSIONS or not chosen_day(request)["form"].is_valid():
        raise Http404
    sheet = _chosen_sheet(request, post)
    name = f"{post}-{clock.local(sheet.start):%Y-%m-%d{'-%H%M' if sheet.shift else ''}}"
    if extension == "pdf":
        return FileResponse(BytesIO(sheet.as_pdf()), filename=f"{name}.pdf")
    return table_response(name, extension, table_of(sheet.register))


def _chosen_sheet(request: HttpRequest, slug: str) -> Sheet:
    """A shift goes by the number of the entry that began it."""
    post, number = readable_post(request, slug), request.GET.get("shift", "")
    if not number:
        return Sheet.of_day(post, chosen_day(request)["day"])
    if not (number.isascii() and number.isdigit()):
        raise Http404
    return Sheet.of_shift(get_object_or_404(Shift, post=post, ref=f"{slug}.traffic/{number}"))
