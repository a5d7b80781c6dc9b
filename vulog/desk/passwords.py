"""Several people sign at once, and each is told what is wrong with their own password."""

from collections.abc import Mapping

from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_variables

from vulog.network.models import Person
from vulog.network.signing import Signature, sign
from vulog.refusals import Invalid


@sensitive_variables()
def sign_each(passwords: Mapping[str, tuple[Person, str]]) -> dict[str, Signature]:
    """By the name of the field that the password was typed in. Raises `Invalid`."""
    signatures: dict[str, Signature] = {}
    errors: dict[str, str] = {}
    for field, (signer, password) in passwords.items():
        if not signer.is_active:
            errors[field] = _("%(person)s fiókja le van tiltva, ezért nem írhat alá.") % {
                "person": signer
            }
        elif not password:
            errors[field] = _("Az aláíráshoz írja be a jelszavát.")
        else:
            try:
                signatures[field] = sign(signer, password, field=field)
            except Invalid as invalid:
                errors |= invalid.errors
    if errors:
        raise Invalid(errors)
    return signatures
