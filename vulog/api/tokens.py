"""Issuing, revoking and recognising tokens. The first two are records in the system book."""

import hashlib
import secrets

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from vulog import clock
from vulog.api.models import Token
from vulog.ledger.chain import append, system_book_locked
from vulog.ledger.idempotency import Attempt
from vulog.ledger.models import BookKind
from vulog.network.models import Person, Role
from vulog.network.signing import Signature
from vulog.refusals import Invalid, NotAllowed, Stale
from vulog.rulebook.fields.types import read_text

NAME_LIMIT = 100
PREFIX = "vulog_"


def issue_token(*, signature: Signature, name: str, may_write: bool, key: str) -> str:
    """Returns the secret, which can never be shown again. It is signed for: desks are shared."""
    person, name = signature.person, _read_name(name)
    if person.role == Role.ADMINISTRATOR:
        raise NotAllowed(_("A rendszergazda nem olvas könyveket, ezért tokent sem kaphat."))
    attempt = Attempt.of(person, key, "issue-token", name, may_write)
    secret = PREFIX + secrets.token_urlsafe(32)
    with system_book_locked():
        if attempt.earlier():
            raise Stale(
                _("Ez a token már elkészült. Ha nem másolta ki, vonja vissza, és kérjen újat.")
            )
        rights = "írásra is" if may_write else "csak olvasásra"
        record = append(
            post=None,
            book=BookKind.SYSTEM,
            kind="token-issued",
            author=person,
            text=f"{person.name} ({person.username}) API-tokent készített, {rights}: {name}",
            content={"person": person.username, "name": name, "may_write": may_write},
            attempt=attempt,
        )
        Token.objects.create(
            person=person, name=name, sha256=_hash(secret), may_write=may_write, issued_by=record
        )
    return secret


def revoke_token(*, by: Person, token: Token) -> None:
    """One's own, or anybody's by an administrator. A repeat changes nothing, so it takes no key."""
    with system_book_locked():
        token.refresh_from_db()
        if not tokens_seen_by(by).filter(pk=token.pk).exists():
            raise NotAllowed(_("Más tokenjét csak rendszergazda vonhatja vissza."))
        if token.revoked_by_id:
            return
        owner = token.person
        token.revoked_by = append(
            post=None,
            book=BookKind.SYSTEM,
            kind="token-revoked",
            author=by,
            text=f"{owner.name} ({owner.username}) API-tokenje visszavonva: {token.name}",
            content={"person": owner.username, "token": token.issued_by.ref},
        )
        token.save(update_fields=["revoked_by"])


def tokens_seen_by(person: Person) -> QuerySet[Token]:
    tokens = Token.objects.select_related("person", "issued_by", "revoked_by").order_by("-pk")
    return tokens if person.role == Role.ADMINISTRATOR else tokens.filter(person=person)


def use_token(secret: str) -> Token | None:
    token = (
        Token.objects.select_related("person")
        .filter(sha256=_hash(secret), revoked_by=None)
        .filter(person__is_active=True, person__has_temporary_password=False)
        .first()
    )
    # Only the day is noted, so that reading does not turn into writing.
    if token and token.last_used_on != (today := clock.local(clock.now()).date()):
        Token.objects.filter(pk=token.pk).update(last_used_on=today)
    return token


def _hash(secret: str) -> str:
    # The secret is 256 random bits, so a slow hash would add nothing.
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def _read_name(typed: str) -> str:
    try:
        name = " ".join(read_text(typed, NAME_LIMIT).split())
    except ValueError as error:
        raise Invalid({"name": str(error)}) from error
    if not name:
        raise Invalid({"name": _("Töltse ki ezt a mezőt.")})
    return name
