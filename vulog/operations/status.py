"""The state of the installation's parts, in words for its administrator."""

import logging
import shutil
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal

from django.conf import settings
from django.db import connection
from django.template.defaultfilters import filesizeformat
from django.utils.translation import gettext as _

from orders.document.certificate import condition_of_certificate
from vulog import clock
from vulog.audit.selectors import last_verification
from vulog.ledger.models import Book
from vulog.office.models import Escalation
from vulog.operations.queues.beat import LONGEST_QUEUE
from vulog.operations.queues.broker import SLOW_QUEUE, BrokerDown, queue_lengths
from vulog.watch.selectors import last_sweep, worker_is_silent
from vulog.witness.coverage import coverage_of

logger = logging.getLogger(__name__)

LOW_DISK_BYTES = 2**30


@dataclass(frozen=True)
class Reading:
    part: str
    level: Literal["ok", "warn", "danger"]
    summary: str
    advice: str = ""
    details: list[str] = field(default_factory=list)


def readings() -> list[Reading]:
    parts = [_verification(), *_witnesses(), _sweep(), _broker(), *_mail()]
    return [*parts, _database(), _disk(), *_seal()]


def _verification() -> Reading:
    part, last = _("A naplók épsége"), last_verification()
    if last.checked_at is None:
        return Reading(part, "warn", _("A napi ellenőrzés még nem futott le."))
    summary = _("Utolsó ellenőrzés: %(time)s.") % {"time": _shown(last.checked_at)}
    if last.alarm:
        advice = _(
            "Az ellenőrzés hibát talált. Ne javítson az adatbázisban: készítsen mentést, "
            "és értesítse az ellenőrt."
        )
        return Reading(part, "danger", summary, advice, list(last.faults.values()))
    if last.overdue:
        return Reading(part, "warn", summary, _slow_worker_advice())
    return Reading(part, "ok", summary)


def _witnesses() -> list[Reading]:
    """An installation need not have one; the page says so under this table."""
    part, coverage = _("Tanú"), coverage_of(list(Book.objects.values_list("pk", flat=True)))
    if not coverage.witnesses:
        return []
    heard_at = max(one.heard_at for one in coverage.witnesses)
    summary = f"{_('Utoljára jelentkezett:')} {_shown(heard_at)}."
    if coverage.alarm:
        advice = _(
            "A naplók eltérnek attól, amit a tanú látott. Ne javítson az adatbázisban: "
            "készítsen mentést, és értesítse az ellenőrt."
        )
        return [Reading(part, "danger", summary, advice)]
    if coverage.silent:
        return [
            Reading(part, "warn", summary, _("Egy tanú nem jelentkezik. Szóljon a gazdájának."))
        ]
    return [Reading(part, "ok", summary)]


def _sweep() -> Reading:
    part, swept_at = _("Határidő-figyelés"), last_sweep()
    summary = _("Még nem futott.")
    if swept_at:
        age = max(0, round((clock.now() - swept_at).total_seconds()))
        summary = _("Utolsó futás: %(time)s (%(age)d másodperce).")
        summary %= {"time": _shown(swept_at), "age": age}
    if worker_is_silent(swept_at):
        advice = _(
            "Amíg áll, a lejárt határidőkről nem készül megállapítás. "
            "Ellenőrizze a worker és a beat folyamatot."
        )
        return Reading(part, "danger", summary, advice)
    return Reading(part, "ok", summary)


def _broker() -> Reading:
    part = _("Feladatsor")
    kind = _("Helyi mappa") if settings.CELERY_BROKER_URL.startswith("filesystem") else "Redis"
    try:
        lengths = queue_lengths()
    except BrokerDown as error:
        logger.warning("The broker is down: %s", error)
        advice = _("Naplózni és rendelkezést kiadni lehet; a háttérfeladatok később futnak le.")
        return Reading(part, "danger", _("%(kind)s: nem érhető el.") % {"kind": kind}, advice)
    summary = _("%(kind)s. Várakozó feladatok: %(count)d.")
    summary %= {"kind": kind, "count": sum(lengths.values())}
    if lengths[SLOW_QUEUE] >= LONGEST_QUEUE:
        return Reading(part, "warn", summary, _slow_worker_advice())
    return Reading(part, "ok", summary)


def _mail() -> Iterator[Reading]:
    """An installation need not send any, so only a server's refusal or failure shows."""
    stuck = [Escalation.Status.FAILED, Escalation.Status.REFUSED]
    if count := Escalation.objects.filter(status__in=stuck, finding__closed_at=None).count():
        summary = _("El nem küldött levelek nyitott megállapításról: %d.") % count
        advice = _("Az okát a Kimenő levelek oldalon találja.")
        yield Reading(_("Levélküldés"), "danger", summary, advice)


def _database() -> Reading:
    version = ".".join(map(str, connection.get_database_version()))
    return Reading(_("Adatbázis"), "ok", f"{connection.display_name} {version}")


def _disk() -> Reading:
    part, free = _("Az adatmappa lemeze"), shutil.disk_usage(settings.DATA_DIR).free
    summary = _("Szabad hely: %(size)s.") % {"size": filesizeformat(free)}
    if free < LOW_DISK_BYTES:
        return Reading(part, "warn", summary, _("Szabadítson fel helyet, mielőtt megtelik."))
    return Reading(part, "ok", summary)


def _seal() -> Iterator[Reading]:
    if not (condition := condition_of_certificate()):
        return
    part, summary = _("A rendelkezések bélyegzője"), _("A tanúsítvány nem nyitható meg.")
    if condition.valid_until:
        summary = _("A tanúsítvány lejárata: %s.") % _shown(condition.valid_until)
    details = [f"VULOG_SEAL_PKCS12 {condition.problem}"]
    if not condition.problem:
        yield Reading(part, "ok", summary)
    elif condition.can_seal:
        yield Reading(part, "warn", summary, _("Cserélje le a tanúsítványt."), details)
    else:
        advice = _("Amíg nem cseréli le a tanúsítványt, nem adható ki rendelkezés.")
        yield Reading(part, "danger", summary, advice, details)


def _slow_worker_advice() -> str:
    return _("A háttérfeladatok késnek. Ellenőrizze a slow-worker folyamatot.")


def _shown(moment: datetime) -> str:
    return f"{clock.local(moment):%Y. %m. %d. %H:%M:%S}"
