import email.policy
import socket
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Barrier

import pytest
from aiosmtpd.controller import Controller
from django.core import mail
from django.db import connection

from tests.support.shifts import MORNING, Shifts, write
from vulog import clock
from vulog.network.models import Post
from vulog.office import outbox, tasks
from vulog.office.models import Escalation


class Mailbox:
    def __init__(self):
        self.letters, self.answer = [], "250 OK"

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address.startswith("nincs@"):
            return "550 No such user"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        if self.answer.startswith("250"):
            letter = email.message_from_bytes(envelope.content, policy=email.policy.default)
            self.letters.append(letter)
        return self.answer


@pytest.fixture
def mailbox(settings):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    server = Controller(Mailbox(), "127.0.0.1", port, server_hostname="test", ready_timeout=30)
    server.start()
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT, settings.EMAIL_USE_TLS = "127.0.0.1", port, False
    yield server.handler
    server.stop()


def forget_counter_entries(shift, count=1, address="fonok@example.org"):
    """Felső's findings are raised at 06:06, and so may be escalated after 06:36."""
    Post.objects.filter(slug="felso").update(supervisor_email=address)
    shift.begin("also", "felso")
    for number in range(count):
        write("also", "expected-departure", train=str(7210 + number))
    shift.at("06:06")


def statuses_at(shift, time):
    shift.at(time)
    tasks.escalate()
    return list(Escalation.objects.order_by("pk").values_list("status", flat=True))


def test_a_finding_that_stays_open_is_mailed_once(shift, mailbox):
    forget_counter_entries(shift)
    assert statuses_at(shift, "06:36") == []
    assert statuses_at(shift, "06:37") == statuses_at(shift, "07:37") == ["sent"]
    (letter,) = mailbox.letters
    assert letter["To"] == "fonok@example.org"
    assert letter["Subject"] == "[vulog] Felső: Hiányzó ellenbejegyzés"
    assert "Keletkezett: 2026. 03. 02. 06:06" in letter.get_content()
    assert "7210" in letter.get_content()


def test_a_refused_message_is_tried_again_ever_more_rarely(admin, client, shift, mailbox):
    forget_counter_entries(shift)
    mailbox.answer = "451 Try later"
    attempts = []
    for minute in range(37, 44):
        assert statuses_at(shift, f"06:{minute}") == ["failed"]
        attempts.append(Escalation.objects.get(sent_at=None).attempts)
    assert attempts == [1, 2, 2, 3, 3, 3, 3]
    assert "Try later" in client.get("/office/outbox/").text
    mailbox.answer = "250 OK"
    assert (statuses_at(shift, "06:44"), len(mailbox.letters)) == (["sent"], 1)


def test_a_wrong_address_holds_up_nothing_and_can_be_mended(shift, mailbox):
    forget_counter_entries(shift, 2, "nincs@example.org")
    assert statuses_at(shift, "06:37") == ["refused", "refused"]
    Post.objects.filter(slug="felso").update(supervisor_email="fonok@example.org")
    assert statuses_at(shift, "06:38") == ["sent", "sent"]


def test_a_message_that_is_refused_for_good_is_not_tried_again(admin, client, shift, mailbox):
    forget_counter_entries(shift)
    mailbox.answer = "554 Not wanted"
    assert statuses_at(shift, "06:37") == statuses_at(shift, "09:37") == ["refused"]
    assert Escalation.objects.get().attempts == 1
    assert "Not wanted" in client.get("/office/outbox/").text


def test_the_status_page_shows_a_message_until_it_is_sent(admin, client, shift, mailbox):
    forget_counter_entries(shift, 2, "nincs@example.org")
    statuses_at(shift, "06:37")
    assert "El nem küldött levelek nyitott megállapításról: 2." in client.get("/status/").text
    Post.objects.filter(slug="felso").update(supervisor_email="fonok@example.org")
    statuses_at(shift, "06:38")
    assert "Levélküldés" not in client.get("/status/").text


def test_a_message_waits_for_an_address_and_is_dropped_if_its_finding_closes(shift, mailbox):
    forget_counter_entries(shift, 2, address="")
    assert statuses_at(shift, "06:37") == ["no-address", "no-address"]
    write("felso", "expected-departure", train="7210", departure="06:15")
    Post.objects.filter(slug="felso").update(supervisor_email="fonok@example.org")
    assert (statuses_at(shift, "06:38"), len(mailbox.letters)) == (["withdrawn", "sent"], 1)


def test_without_a_server_nothing_is_sent_and_the_outbox_says_so(admin, client, shift, settings):
    settings.EMAIL_HOST = ""
    forget_counter_entries(shift)
    assert (statuses_at(shift, "06:37"), mail.outbox) == (["no-server"], [])
    page = client.get("/office/outbox/").text
    assert "nincs levelezőkiszolgáló" in page
    assert "7210" not in page, "administrators read no books"


def test_a_sender_that_dies_loses_no_message(shift, mailbox, monkeypatch):
    def die(_message):
        raise SystemExit

    forget_counter_entries(shift)
    with monkeypatch.context() as patch, pytest.raises(SystemExit):
        patch.setattr(mail.EmailMessage, "send", die)
        statuses_at(shift, "06:37")
    assert statuses_at(shift, "06:46") == ["waiting"]
    assert (statuses_at(shift, "06:47"), len(mailbox.letters)) == (["sent"], 1)


def test_beat_knows_the_task_by_its_name(settings):
    assert settings.CELERY_BEAT_SCHEDULE["escalate"]["task"] == tasks.escalate.name


def test_two_beats_send_each_message_once(committed_db, mailbox):
    with Shifts() as shift:
        forget_counter_entries(shift, 8)
    together = Barrier(2)

    def beat(_number):
        with clock.simulated(MORNING + timedelta(hours=1)):
            together.wait()
            sent = outbox.escalate()
        connection.close()
        return sent

    with ThreadPoolExecutor(2) as pool:
        assert sum(pool.map(beat, range(2))) == 8
    assert len({letter["Message-ID"] for letter in mailbox.letters}) == len(mailbox.letters) == 8
