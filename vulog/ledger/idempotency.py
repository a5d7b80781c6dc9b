"""A retry never writes twice: the record keeps the key of the request that wrote it."""

import hashlib
import json
import re
from dataclasses import dataclass
from typing import Self

from django.utils.translation import gettext as _

from vulog.database.plain_sql import fetch
from vulog.ledger.models import Record
from vulog.network.models import Person
from vulog.refusals import Invalid, Stale


class KeyReused(Stale):
    """The key has written something else; taking this for a retry would lose what was typed."""

    def __init__(self, record: Record) -> None:
        self.record = record
        super().__init__(
            _("Ezzel az űrlappal már készült egy másik bejegyzés (%(ref)s). Küldje el újként.")
            % {"ref": record.in_words}
        )


@dataclass(frozen=True)
class Attempt:
    key: str
    request: str

    @classmethod
    def of(cls, author: Person, key: str, *request: object) -> Self:
        """Keys are each person's own. `request` is all that makes this write what it is."""
        if not re.fullmatch(r"[!-~]{1,128}", key):
            raise Invalid({"key": _("A kérés azonosítója 1–128 ékezet nélküli karakter legyen.")})
        asked = json.dumps(request, sort_keys=True, default=str)
        return cls(f"{author.pk}:{key}", hashlib.sha256(asked.encode()).hexdigest()[:16])

    def earlier(self) -> Record | None:
        """What this attempt has already written. Ask while holding the lock."""
        rows = fetch('SELECT id FROM ledger_record WHERE "key" = %s', self.key)
        if not rows:
            return None
        record = Record.objects.get(pk=rows[0][0])
        if record.request != self.request:
            raise KeyReused(record)
        return record
