"""Every kind of PDF is valid PDF/A-2b, whatever was typed into it."""

import zipfile

import pytest

from faults.alarm_actions import raise_alarm
from faults.alarms import alarm_at, print_sheet
from faults.book import print_book
from orders.document.files import draft_pdf
from orders.selectors import file_of
from tests.faults.acting import act, report
from tests.orders.giving import composed, issue
from tests.printing.reading import breaches_of_pdf_a, text_of
from tests.support.shifts import dispatcher, new_key, post, write
from vulog import clock
from vulog.audit.exports.actions import open_export, request_export
from vulog.audit.exports.jobs import run_export
from vulog.network.models import Post
from vulog.paper.sheets import issue_sheets, open_matters_printout, sheets_pdf
from vulog.train_register.sheets import Sheet

HERE, TYPED, PRINTED = "szajol", "so\xadrompó 駅", "[U+99C5]"


def sealed_order():
    return file_of(issue(HERE, "free-text"))


def draft_order():
    return draft_pdf(composed(HERE, "free-text"))


def fault_book():
    report(description=TYPED)
    today = clock.local(clock.now()).date()
    return print_book(post(HERE), today, today)


def alarm_sheet():
    alarm = act(raise_alarm, HERE, values={"level": "red", "train": "45211", "axle": 37}).record
    return print_sheet(post(HERE), alarm_at(post(HERE), alarm.ref))


def paper_sheets():
    asked = {"author": dispatcher(HERE), "book": "fault", "count": 1, "key": new_key()}
    return sheets_pdf(issue_sheets(post=post(HERE), **asked))


def open_matters():
    report(description=TYPED)
    return open_matters_printout(post(HERE)).as_pdf()


def train_register():
    write(HERE, "line-grant", train="7210")
    write(HERE, "note", text=TYPED)
    return Sheet.of_day(post(HERE), clock.local(clock.now()).date()).printout().as_pdf()


def exported_book():
    write(HERE, "note", text=TYPED)
    export = request_export(person=dispatcher(HERE), asked={}, pdf=True, key=new_key())
    run_export(export.pk)
    export.refresh_from_db()
    with open_export(person=dispatcher(HERE), export=export) as file:
        return zipfile.ZipFile(file).read(f"pdf/{HERE}.traffic-001.pdf")


KINDS = [sealed_order, draft_order, fault_book, alarm_sheet, paper_sheets, open_matters]
KINDS += [train_register, exported_book]


@pytest.mark.parametrize("make", KINDS)
def test_every_kind_of_print_is_valid_with_a_sign_that_the_font_lacks(shift, settings, make):
    Post.objects.filter(slug=HERE).update(name="Szajol 駅")
    shift.begin(HERE)
    # Its watermark is translucent, which PDF/A has rules for.
    settings.DEMO = make in (draft_order, fault_book)
    pdf = make()
    assert PRINTED in text_of(pdf)
    assert breaches_of_pdf_a(pdf) == []
