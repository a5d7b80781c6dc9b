"""Changes to how a person signs in. Each is a record in the system book."""

from axes.models import AccessAttempt
from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django_otp.plugins.otp_totp.models import TOTPDevice

from vulog.ledger.chain import append, system_book_locked
from vulog.ledger.models import BookKind
from vulog.network.administrators import require_administrator
from vulog.network.models import Person
from vulog.refusals import Invalid


def change_password(*, person: Person, new_password: str) -> None:
    person.set_password(new_password)
    person.has_temporary_password = False
    with system_book_locked():
        person.save(update_fields=["password", "has_temporary_password"])
        _record(person, person, "password-changed", "új jelszót állított be")


def second_factor_of(person: Person) -> TOTPDevice | None:
    return _devices(person).filter(confirmed=True).first()


def offer_second_factor(person: Person, *, afresh: bool = False) -> TOTPDevice:
    """A secret to scan. It counts only once `confirm_second_factor` has seen a code from it."""
    if afresh:
        _devices(person).filter(confirmed=False).delete()
    return _devices(person).get_or_create(user=person, confirmed=False, defaults={"name": "app"})[0]


def confirm_second_factor(*, person: Person, code: str) -> None:
    device = offer_second_factor(person)
    require_code(device, code)
    with system_book_locked():
        _devices(person).filter(confirmed=True).delete()
        device.confirmed = True
        device.save()
        _record(person, person, "second-factor-on", "bekapcsolta a kétlépcsős belépést")


def remove_second_factor(*, by: Person, person: Person) -> None:
    """One's own, or by an administrator for someone who has lost the phone."""
    if by != person:
        require_administrator(by)
    with system_book_locked():
        if second_factor_of(person):
            _record(by, person, "second-factor-off", "kétlépcsős belépése kikapcsolva")
        _devices(person).delete()


def unlock(*, by: Person, person: Person) -> None:
    """Forgets the person's failed passwords and codes."""
    require_administrator(by)
    with system_book_locked():
        passwords = AccessAttempt.objects.filter(username__startswith=f"{person.username} #")
        codes = _devices(person).filter(throttling_failure_count__gt=0)
        if passwords.delete()[0] + codes.update(throttling_failure_count=0):
            _record(by, person, "unlocked", "belépési tiltása feloldva")


def require_code(device: TOTPDevice, code: str) -> None:
    # Under the row's lock, so that two requests can neither share a code nor both get a guess.
    with transaction.atomic():
        device.refresh_from_db(from_queryset=TOTPDevice.objects.select_for_update())
        may_try, _why = device.verify_is_allowed()
        right = device.verify_token("".join(code.split()))
    if not may_try:
        raise Invalid({"code": _("Hibás kód után várni kell egy kicsit. Próbálja újra később.")})
    if not right:
        raise Invalid({"code": _("A kód nem jó, vagy már lejárt. Írja be a most láthatót.")})


def _devices(person: Person) -> QuerySet[TOTPDevice]:
    devices: QuerySet[TOTPDevice] = TOTPDevice.objects.filter(user=person)
    return devices


def _record(by: Person, person: Person, kind: str, what: str) -> None:
    append(
        post=None,
        book=BookKind.SYSTEM,
        kind=kind,
        author=by,
        text=f"{person.name} ({person.username}) {what}.",
        content={"person": person.username},
    )
