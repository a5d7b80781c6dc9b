"""Accounts. An action returns its record, or None if it had nothing to change."""

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from vulog.ledger.chain import system_book_locked
from vulog.ledger.idempotency import Attempt
from vulog.ledger.models import Record
from vulog.network.models import Person, Role
from vulog.office.profiles import (
    Profile,
    in_words,
    read_profile,
    read_username,
    require_good_password,
    usual_spelling,
)
from vulog.office.system_book import administering, differences, record_change
from vulog.refusals import Invalid, NotAllowed


def add_person(*, by: Person, username: str, profile: Profile, key: str) -> Record:
    """The account has no password until `reset_password` gives it one."""
    attempt = Attempt.of(by, key, "add-person", username, profile.content)
    with administering(by):
        return attempt.earlier() or _add(by, username, profile, attempt)


def add_administrator_from_shell(*, username: str, profile: Profile, password: str) -> Record:
    """For `vulog init`, when there is nobody yet who could do it in the browser."""
    with system_book_locked():
        record = _add(None, username, profile, None)
        person = Person.objects.get(username=usual_spelling(username))
        require_good_password(password, person)
        person.set_password(password)
        person.save(update_fields=["password"])
        return record


def change_person(*, by: Person, person: Person, profile: Profile, key: str) -> Record | None:
    attempt = Attempt.of(by, key, "change-person", person.username, profile.content)
    with administering(by):
        if earlier := attempt.earlier():
            return earlier
        person.refresh_from_db()
        before, after = Profile.of(person), read_profile(profile, person.username)
        if before == after:
            return None
        if after.role != Role.ADMINISTRATOR and _is_last_administrator(person):
            raise Invalid({"role": _last_administrator()})
        after.store_on(person)
        text = f"{named(person)} adatai módosultak: {in_words(before, after)}."
        content = {"person": person.username, "changes": differences(before.content, after.content)}
        return record_change(by, "person-changed", text, content, attempt)


def set_active(*, by: Person, person: Person, active: bool, key: str) -> Record | None:
    """Deactivation ends sessions and tokens at once. A shift is then taken over by relief."""
    attempt = Attempt.of(by, key, "set-active", person.username, active)
    with administering(by):
        if earlier := attempt.earlier():
            return earlier
        person.refresh_from_db()
        if person.is_active == active:
            return None
        if _is_last_administrator(person):
            raise NotAllowed(_last_administrator())
        person.is_active = active
        person.save(update_fields=["is_active"])
        kind = "person-reactivated" if active else "person-deactivated"
        text = f"{named(person)} fiókja {'újra aktív' if active else 'letiltva'}."
        return record_change(by, kind, text, {"person": person.username}, attempt)


def reset_password(*, by: Person, person: Person, password: str, key: str) -> Record:
    require_good_password(password, person)
    # The password stays out of the attempt, whose quick hash is stored.
    attempt = Attempt.of(by, key, "reset-password", person.username)
    with administering(by):
        if earlier := attempt.earlier():
            return earlier
        person.set_password(password)
        # Nobody may go on signing with a password that someone else knows.
        person.has_temporary_password = person != by
        person.save(update_fields=["password", "has_temporary_password"])
        text = f"{named(person)} új jelszót kapott a rendszergazdától."
        return record_change(by, "password-reset", text, {"person": person.username}, attempt)


def working_administrators() -> QuerySet[Person]:
    """One who has no password and has never signed in could not take over."""
    can_sign_in = ~Q(password__startswith="!") | Q(last_login__isnull=False)
    return Person.objects.filter(can_sign_in, role=Role.ADMINISTRATOR, is_active=True)


def named(person: Person) -> str:
    return f"{person.name} ({person.username})"


def _add(by: Person | None, username: str, profile: Profile, attempt: Attempt | None) -> Record:
    person = Person(username=read_username(username))
    profile = read_profile(profile, person.username)
    person.set_unusable_password()
    profile.store_on(person)
    origin = "" if by else " a kiszolgáló parancssorából"
    text = f"Új fiók{origin}: {named(person)}; {in_words(None, profile)}."
    content = {"person": person.username, "changes": differences({}, profile.content)}
    return record_change(by, "person-added", text, content, attempt)


def _is_last_administrator(person: Person) -> bool:
    serves = person.is_active and person.role == Role.ADMINISTRATOR
    return serves and not working_administrators().exclude(pk=person.pk).exists()


def _last_administrator() -> str:
    return _("Ő az utolsó rendszergazda, aki be tud lépni. Előbb jelöljön ki másikat.")
