"""Until when a person's exam on each instruction is valid."""

from collections.abc import Mapping
from datetime import date

from django.utils.translation import gettext as _

from vulog.ledger.idempotency import Attempt
from vulog.ledger.models import Record
from vulog.network.models import Person
from vulog.office.people import named
from vulog.office.system_book import administering, differences, record_change
from vulog.refusals import Invalid
from vulog.rulebook.models import Rulebook


def examined_rulebooks() -> dict[str, Rulebook]:
    """The common rulebook is no instruction, so nobody sits an exam on it."""
    instructions = Rulebook.objects.filter(current=True, line__isnull=False)
    return {rulebook.slug: rulebook for rulebook in instructions}


def exams_of(person: Person) -> dict[str, date]:
    return {exam.rulebook: exam.valid_until for exam in person.qualifications.all()}


def set_exams(
    *, by: Person, person: Person, exams: Mapping[str, date | None], key: str
) -> Record | None:
    """By rulebook. None removes an exam; a rulebook that is left out keeps its own."""
    attempt = Attempt.of(by, key, "set-exams", person.username, exams)
    with administering(by):
        if earlier := attempt.earlier():
            return earlier
        rulebooks = examined_rulebooks()
        if unknown := set(exams) - set(rulebooks):
            raise Invalid(dict.fromkeys(unknown, _("Nincs ilyen utasítás.")))
        changes = differences(_as_stored(exams_of(person)), _as_stored(exams))
        if not changes:
            return None
        parts = []
        for slug in changes:
            person.qualifications.filter(rulebook=slug).delete()
            if until := exams[slug]:
                person.qualifications.create(rulebook=slug, valid_until=until)
            validity = f"érvényes {until:%Y. %m. %d}-ig" if until else "törölve"
            parts.append(f"{rulebooks[slug].source['title']['hu']}: {validity}")
        text = f"{named(person)} vizsgája. {'; '.join(parts)}."
        content = {"person": person.username, "changes": changes}
        return record_change(by, "exams-changed", text, content, attempt)


def _as_stored(exams: Mapping[str, date | None]) -> dict[str, str | None]:
    return {slug: until.isoformat() if until else None for slug, until in exams.items()}
