from typing import Any

from django.template import Library

from vulog.audit.filtering import Territory
from vulog.ledger.models import Book
from vulog.network.models import Person, Role
from vulog.witness.coverage import coverage_of
from vulog.witness.serving import books_of

register = Library()


@register.inclusion_tag("witness/coverage.html")
def witnessed_books(person: Person) -> dict[str, Any]:
    """An administrator sees the length of every book, and nothing that is in one."""
    if person.role == Role.ADMINISTRATOR:
        return {"coverage": coverage_of(list(Book.objects.values_list("pk", flat=True)))}
    return {"coverage": coverage_of(books_of(Territory(person)))}
