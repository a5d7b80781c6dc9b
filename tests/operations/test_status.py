import errno

import pytest
from django.db import OperationalError
from django.urls import reverse

from tests.support.shifts import person
from vulog import clock
from vulog.audit.daily import audit_now
from vulog.audit.models import DailyAudit
from vulog.network.models import Role
from vulog.watch.sweep import sweep

SWEEP, BOOKS = "Határidő-figyelés", "A naplók épsége"


@pytest.fixture
def administrator(client, db):
    client.force_login(person("rendszergazda", role=Role.ADMINISTRATOR))
    return client


def levels(client):
    page = client.get(reverse("operations:status"))
    return {reading.part: reading.level for reading in page.context["readings"]}


@pytest.mark.parametrize("role", [Role.DISPATCHER, Role.INSPECTOR])
def test_the_status_is_for_administrators(client, db, role):
    client.force_login(person("valaki", role=role))

    assert client.get(reverse("operations:status")).status_code == 403


def test_a_silent_worker_shows(shift, administrator):
    assert levels(administrator)[SWEEP] == "danger"
    sweep()
    assert levels(administrator)[SWEEP] == "ok"

    shift.at("+10", swept=False)

    assert levels(administrator)[SWEEP] == "danger"
    assert "600 másodperce" in administrator.get(reverse("operations:status")).text


def test_the_verification_alarm_shows_with_its_cause(administrator):
    assert levels(administrator)[BOOKS] == "warn"
    audit_now()
    assert levels(administrator)[BOOKS] == "ok"

    DailyAudit.objects.update(faults={"system": "system/3: <missing>"}, finished_at=clock.now())

    assert levels(administrator)[BOOKS] == "danger"
    assert "system/3: &lt;missing&gt;" in administrator.get(reverse("operations:status")).text


@pytest.mark.parametrize(
    ("error", "status", "words"),
    [
        (OperationalError("connection refused"), 503, "Az adatbázis nem érhető el"),
        (OSError(errno.ENOSPC, "No space left on device"), 503, "lemeze megtelt"),
        (ValueError("a bug"), 500, "Hiba történt a kiszolgálón"),
    ],
)
def test_a_failure_is_told_in_plain_words(administrator, monkeypatch, error, status, words):
    def fail():
        raise error

    monkeypatch.setattr("vulog.operations.views.readings", fail)
    administrator.raise_request_exception = False

    page = administrator.get(reverse("operations:status"), headers={"Accept": "text/html"})

    assert (page.status_code, words in page.text) == (status, True)
    assert str(error) not in page.text
