"""What was signed or countersigned changes only with the same signatures."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from vulog.ledger.entry import Role, Signer
from vulog.ledger.models import Record
from vulog.network.signing import Signature
from vulog.refusals import Invalid
from vulog.text.hungarian import squeeze

COUNTERSIGNER = "countersigner"


@dataclass(frozen=True)
class Signers:
    # Those who signed with a password.
    accounts: tuple[Signer, ...]
    # Somebody without an account, who signed by name before the dispatcher.
    countersigner: str


def signers_of(record: Record) -> Signers:
    """A countersignature on paper, or in the partner's book, is not one in this book."""
    entry = record.entry
    signed_here = entry.transcription is None and entry.role != Role.COUNTER
    countersigner = str(entry.values.get(COUNTERSIGNER, "")) if signed_here else ""
    return Signers(entry.annex.signed_by, countersigner)


def signed_again(
    record: Record, signatures: Sequence[Signature], countersigned_by: str
) -> tuple[str, ...]:
    """The names of all who signed the record. Raises `Invalid` unless each has signed again."""
    signers, errors = signers_of(record), {}
    present = {signature.person.username for signature in signatures}
    if absent := [one.name for one in signers.accounts if one.username not in present]:
        cause = _("Aláírt bejegyzés csak ugyanazokkal az aláírásokkal változhat. Hiányzik: %s.")
        errors["signatures"] = cause % ", ".join(absent)
    if signers.countersigner and squeeze(countersigned_by) != squeeze(signers.countersigner):
        cause = _("Ezt %s ellenjegyezte, ezért a változást is neki kell ellenjegyeznie, a nevével.")
        errors["countersigned_by"] = cause % signers.countersigner
    if errors:
        raise Invalid(errors)
    return tuple(filter(None, [*(one.name for one in signers.accounts), signers.countersigner]))
