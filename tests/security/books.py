"""A morning at Szajol, with one of everything that has an address."""

import hashlib
import uuid

from django.core.files.uploadedfile import SimpleUploadedFile

from cab.models import Sending
from faults.alarm_actions import raise_alarm
from faults.alarms import alarm_at
from faults.attachments import Upload
from orders.actions.drafts import save_draft
from orders.actions.log_print import log_print
from tests.cab import riding
from tests.faults.acting import PNG, act, attach, report, restore, seen_by
from tests.orders.giving import asked, composed, deliver, issue
from tests.support.shifts import dispatcher, new_key, person, post, write
from vulog import clock
from vulog.api.models import Token
from vulog.audit.daily import audit_now
from vulog.audit.exports.actions import request_export
from vulog.ledger.models import Checkpoint
from vulog.logbook.handover import hand_over, open_matters
from vulog.network.signing import Signature
from vulog.office.time_limits import time_limits
from vulog.paper.sheets import issue_sheets
from vulog.printing.long.jobs import run_print
from vulog.printing.long.views import ticket_for
from vulog.printing.models import PrintJob
from vulog.timetable.uploads import receive
from vulog.watch.models import Expectation, Finding

HERE, NEXT_DOOR, PARTNER = "szajol", "mezotur", "tiszatenyo"
MARKUP = "\"'><kacsa>"
# Only a reader of Szajol's books may ever see the first. Open items are the whole line's business.
PRIVATE, ON_THE_LINE = "Bizalmas", "Vonalszerte"
TEXT = f"{PRIVATE} {MARKUP}"
ORDER = {"train": "7210", "from": "szajol", "to": "mezotur", "tasks": TEXT}
# The secret of a phone that is let in to one run's page, and what it may read there.
CREW, FOR_THE_CREW = "cab_" + "0" * 40, "Személyzetnek"
PHOTO = PNG + PRIVATE.encode()
TIMETABLE = f"train;place;departure\n7210;Szajol;8:00\n7210;x{MARKUP};8:30\n".encode()


def keep_books(shift, inspector):
    """Returns what an address or a form needs to name each thing."""
    shift.begin(NEXT_DOOR, PARTNER)
    handover = _take_over()
    inspector.posts.add(PARTNER)
    ids = _long_print() | _entries(shift) | _faults() | _orders() | _cab()
    issue_sheets(author=dispatcher(HERE), post=post(HERE), book="traffic", count=1, key=new_key())
    audit_now()
    timetable = SimpleUploadedFile(f"{MARKUP}.csv", TIMETABLE)
    return ids | {
        "post": HERE,
        "handover": handover.number,
        "inspected": PARTNER,
        "export": request_export(person=inspector, asked={}, key=new_key()).pk,
        "checkpoint": Checkpoint.objects.filter(book=f"{HERE}.traffic").latest("pk").pk,
        "sheet": 1,
        "timetable": receive(by=person("gazda"), file=timetable, line="", code_page="").pk,
        "token": Token.objects.filter(person=dispatcher(HERE)).earliest("pk").pk,
        "relief": person("valto").pk,
        "limit": next(iter(time_limits())),
        "matters": open_matters(post(HERE)).digest,
    }


def _long_print():
    """The dispatcher's, and finished."""
    asked = {"post": post(HERE), "kind": "open-matters", "query": "", "title": TEXT}
    job = PrintJob.objects.create(person=dispatcher(HERE), touched_at=clock.now(), **asked)
    run_print(job.pk)
    return {"print": job.pk, "ticket": ticket_for(**asked)}


def _take_over():
    outgoing = person("valto", HERE)
    write(HERE, "shift-begin", author=outgoing)
    return hand_over(
        post=post(HERE),
        incoming=Signature(person(HERE, HERE)),
        outgoing=Signature(outgoing),
        seen=open_matters(post(HERE)).digest,
        key=new_key(),
        values={"codes_passed": True, "remarks": TEXT},
    ).record


def _entries(shift):
    announced = write(HERE, "expected-departure", train="7210", departure="06:40")
    note = write(HERE, "note", text=TEXT)
    incident = write(HERE, "incident", text=TEXT)
    write(PARTNER, "expected-departure", train="7213", departure="06:50", partners=[HERE])
    shift.at("06:10")
    return {
        "note": note.number,
        "announced": announced.number,
        "incident": incident.number,
        "finding": Finding.objects.filter(post=HERE).earliest("pk").pk,
        "owed": Expectation.objects.get(post=HERE, duty="expected-departure").pk,
    }


def _faults():
    shared = {"asset": "", "kind": "telecom", "description": f"{ON_THE_LINE} {MARKUP}"}
    fault = report(equipment=f"Távbeszélő {MARKUP}", **shared)
    attached = attach(fault, Upload(f"{TEXT}\r\nX-Kacsa: 1.png", PHOTO))
    restricted = report(equipment="Hangosító", **shared)
    restore(restricted, restriction_remains=True, restriction="Csak az I. vágánynál szól.")
    values = {"level": "red", "train": "45211", "axle": 37}
    alarm = act(raise_alarm, HERE, values=values).record
    return {
        "fault": fault.number,
        "version": seen_by(HERE, fault).version,
        "restricted": restricted.number,
        "attached": attached.number,
        "position": 1,
        "sha256": hashlib.sha256(PHOTO).hexdigest(),
        "photo": hashlib.sha256(PHOTO).hexdigest(),
        "alarm": alarm.number,
        "way": next(iter(alarm_at(post(HERE), alarm.ref).steps[0].ways)),
    }


def _orders():
    order, draft, author = issue(HERE, "free-text", **ORDER), uuid.uuid4(), dispatcher(HERE)
    log_print(person=author, order=order, key=new_key())
    save_draft(author=author, post=post(HERE), draft=draft, request=asked("free-text", **ORDER))
    delivered = issue(HERE, "free-text", **ORDER | {"train": "7216"})
    deliver(delivered, receiver=TEXT)
    return {
        "delivered": delivered.record.number,
        "delivered_code": delivered.code,
        "order": order.record.number,
        "code": order.code,
        "draft": draft,
        "digest": composed(HERE, "free-text", examples=False, **ORDER).digest,
    }


def _cab():
    """One order waits for its receipt, and another has just come. A second phone waits too."""
    riding.switch_on(HERE)
    text = {"train": "7218", "tasks": f"{FOR_THE_CREW} {MARKUP}"}
    order = issue(HERE, "free-text", **ORDER | text)
    riding.send(order)
    riding.Driver(CREW).enter(code := riding.code_for(order)).state("7218", HERE)
    riding.send(issue(HERE, "free-text", **ORDER | text))
    return {
        "cab_order": order.record.number,
        "cab_order_code": order.code,
        "cab_code": code,
        "text_hash": order.text_hash,
        "sending": Sending.objects.earliest("pk").pk,
        "phone": riding.Driver().enter(code).crew.phone.pk,
    }
