"""In what capacity a person sits at a desk, and which record an address names."""

from enum import StrEnum

from django.shortcuts import get_object_or_404

from vulog.ledger.models import Book, Record
from vulog.logbook.models import Shift
from vulog.network.models import Person, Post, Role
from vulog.rulebook.catalog import Catalog
from vulog.rulebook.models import Duty


class Seat(StrEnum):
    """It decides what the desk offers. What may be written is for the actions to say."""

    ON_DUTY = "on-duty"
    VACANT = "vacant"
    VISITING = "visiting"
    INSPECTING = "inspecting"

    @classmethod
    def of(cls, person: Person, shift: Shift | None) -> "Seat":
        if person.role == Role.INSPECTOR:
            return cls.INSPECTING
        if shift is None:
            return cls.VACANT
        return cls.ON_DUTY if shift.person_id == person.pk else cls.VISITING

    def duties(self, post: Post, catalog: Catalog) -> dict[str, Duty]:
        return {slug: duty for slug, duty in catalog.duties_at(post).items() if self._offers(duty)}

    def _offers(self, duty: Duty) -> bool:
        if self is Seat.INSPECTING:
            return duty.written_by == "inspector"
        if self is Seat.VACANT:
            return duty.does.shift == "begin"
        return self is Seat.ON_DUTY and duty.does.shift not in ("begin", "handover")


def record_at(post: Post, book: str, number: int) -> Record:
    return get_object_or_404(Record, book=Book.id_of(post, book), number=number)
