"""A day or a shift of the train register: its page, its print and its spreadsheets."""

from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_GET

from vulog.desk.views.books import chosen_day
from vulog.logbook.access import readable_post
from vulog.logbook.models import Shift
from vulog.network.models import Post
from vulog.printing.long.views import print_response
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
def download(request: HttpRequest, post: str, extension: str) -> HttpResponseBase:
    if extension not in EXTENSIONS or not chosen_day(request)["form"].is_valid():
        raise Http404
    if extension != "pdf":
        sheet = _chosen_sheet(request, post)
        return table_response(sheet.name, extension, table_of(sheet.register))
    here = readable_post(request, post)
    shift = _chosen_shift(request, here)
    asked = {"shift": shift.ref} if shift else {"day": chosen_day(request)["day"]}
    return print_response(request, "train-register", here, **asked)


def _chosen_sheet(request: HttpRequest, slug: str) -> Sheet:
    post = readable_post(request, slug)
    shift = _chosen_shift(request, post)
    return Sheet.of_shift(shift) if shift else Sheet.of_day(post, chosen_day(request)["day"])


def _chosen_shift(request: HttpRequest, post: Post) -> Shift | None:
    """A shift goes by the number of the entry that began it."""
    if not (number := request.GET.get("shift", "")):
        return None
    if not (number.isascii() and number.isdigit()):
        raise Http404
    return get_object_or_404(Shift, post=post, ref=f"{post.slug}.traffic/{number}")
