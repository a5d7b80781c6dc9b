from django.urls import path

from faults.views import alarms, book, fault

app_name = "faults"

_BOOK = "posts/<slug:post>/faults/"
_FAULT = f"{_BOOK}<slug:book>/<int:number>/"
_ALARMS = "posts/<slug:post>/alarms/"

urlpatterns = [
    path(_BOOK, book.book, name="book"),
    path(f"{_BOOK}book.pdf", book.printed_book, name="print"),
    path(f"{_BOOK}new/", book.new_fault, name="new"),
    path(f"{_BOOK}statistics/", book.statistics, name="statistics"),
    path(_FAULT, fault.fault, name="fault"),
    path(
        f"{_FAULT}files/<slug:writer>/<int:record>/<int:position>/",
        fault.attachment,
        name="attachment",
    ),
    path(_ALARMS, alarms.alarms, name="alarms"),
    path(f"{_ALARMS}<int:number>/", alarms.alarm, name="alarm"),
    path(f"{_ALARMS}<int:number>/sheet.pdf", alarms.alarm_sheet, name="alarm-sheet"),
]
