"""Everybody who might knock, and one client that can come as any of them."""

from contextlib import contextmanager
from dataclasses import dataclass
from http.cookies import SimpleCookie

from django.conf import settings
from django.db import connection, transaction
from django.test import Client

from cab.views.phone import COOKIE
from orders.models import Draft
from tests.api.calling import Caller
from tests.faults.acting import sign_in
from tests.security.books import CREW, HERE, MARKUP, NEXT_DOOR
from tests.support.shifts import new_key, person
from vulog.api.models import Token
from vulog.api.tokens import revoke_token
from vulog.audit.models import Export
from vulog.ledger.models import Record
from vulog.network.models import Person, Role
from vulog.printing.models import PrintJob

# The account behind each visitor: its user name, its one grant, and what happened to it afterwards.
ACCOUNTS = {
    "on_duty": (HERE, HERE, {}),
    "off_duty": ("valto", HERE, {}),
    "neighbour": (NEXT_DOOR, NEXT_DOOR, {}),
    "inspector": ("ellenor", HERE, {"role": Role.INSPECTOR}),
    "other_inspector": ("mas-ellenor", NEXT_DOOR, {"role": Role.INSPECTOR}),
    "administrator": ("gazda", HERE, {"role": Role.ADMINISTRATOR}),
    "deactivated": ("nyugdijas", HERE, {"is_active": False}),
    "temporary": ("ujonc", HERE, {"has_temporary_password": True}),
}
EVERYONE = (*ACCOUNTS, "anonymous", "read_only_token", "revoked_token", "crew")


@dataclass(frozen=True)
class Visitor:
    username: str = ""
    session: str = ""
    token: str = ""
    phone: str = ""


def invite():
    """Sessions and tokens are made first, so that each must stop working of its own accord."""
    visitors = {"anonymous": Visitor(), "crew": Visitor(token=CREW, phone=CREW)}
    for name, (username, grant, changes) in ACCOUNTS.items():
        account = person(username, grant)
        session = sign_in(Client(), account).cookies[settings.SESSION_COOKIE_NAME].value
        visitors[name] = Visitor(username, session, Caller(account).secret)
        Person.objects.filter(pk=account.pk).update(name=f"{username} {MARKUP}", **changes)
    owner = person(HERE)
    visitors["read_only_token"] = Visitor(HERE, token=Caller(owner, may_write=False).secret)
    visitors["revoked_token"] = Visitor(HERE, token=Caller(owner).secret)
    revoke_token(by=owner, token=Token.objects.latest("pk"))
    return visitors


@dataclass(frozen=True)
class Answer:
    status: int
    headers: dict
    body: bytes
    wrote: bool

    @property
    def outcome(self):
        """The status, unless the visitor is sent to sign in or to choose a password."""
        to = self.headers.get("Location", "")
        if to.startswith("/accounts/login/?next="):
            return "sign in"
        return "new password" if to == "/accounts/profile/" and not self.wrote else self.status

    def shows(self, text):
        return text.encode() in self.body or text in str(self.headers)


class Door:
    """Every request is rolled back, so each finds the books as they were."""

    def __init__(self, **options):
        self.client = Client(raise_request_exception=False, **options)
        self.before = _stored()

    def knock(self, method, address, data=None, *, session="", token="", phone="", as_json=False):
        self.client.cookies = SimpleCookie({settings.SESSION_COOKIE_NAME: session, COOKIE: phone})
        headers = {"Authorization": f"Bearer {token}", "Idempotency-Key": new_key()}
        options = {"content_type": "application/json"} if as_json and method == "post" else {}
        with rolled_back(), _watched() as statements:
            send = getattr(self.client, method)
            response = send(address, data, headers=headers if token else {}, **options)
            body = response.getvalue()
            only_read = statements <= {"SELECT"} or response.status_code == 500
            wrote = not only_read and _stored() != self.before
        return Answer(response.status_code, dict(response.headers), body, wrote)


@contextmanager
def rolled_back():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


@contextmanager
def _watched():
    verbs = set()

    def note(execute, sql, *rest):
        verbs.add(sql.split(None, 1)[0])
        return execute(sql, *rest)

    with connection.execute_wrapper(note):
        yield verbs


def _stored():
    """Every other change, an administrator's too, is a record."""
    drafts = Draft.objects.order_by("pk").values_list("pk", "post", "author", "request")
    jobs = [list(kind.objects.values_list("status")) for kind in (Export, PrintJob)]
    return Record.objects.count(), list(drafts), jobs
