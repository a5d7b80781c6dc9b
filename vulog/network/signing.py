"""Signing is typing one's password again, at a handover or when issuing an order."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from vulog.network.models import Person
from vulog.refusals import Invalid


@dataclass(frozen=True)
class Signature:
    """Proof that `sign` has checked this person's password. Only rehearsals make one directly."""

    person: Person


def sign(person: Person | None, password: str, *, field: str = "password") -> Signature:
    """Call it outside the action's transaction: hashing is slow, and a failure must be kept."""
    if person is None or not person.is_active or not person.check_password(password):
        raise Invalid({field: _("A jelszó nem egyezik. Írja be újra.")})
    return Signature(person)
