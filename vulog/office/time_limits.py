"""An administrator's figure in place of a rulebook's time limit."""

from dataclasses import dataclass

from django.utils import translation
from django.utils.translation import gettext as _

from vulog.ledger.idempotency import Attempt
from vulog.ledger.models import Record
from vulog.network.models import Line, Person
from vulog.office.system_book import administering, differences, record_change
from vulog.refusals import Invalid
from vulog.rulebook.catalog import Catalog, catalog_of
from vulog.rulebook.models import CounterEntryRule, FollowUpRule, TimeLimit
from vulog.rulebook.words import localized

MOST_MINUTES = 2 * 366 * 24 * 60
# A limit that counts from a stated time may fall before it.
LEAST_MINUTES_FROM_A_FIELD = -24 * 60


@dataclass(frozen=True)
class Limit:
    rule: CounterEntryRule | FollowUpRule
    catalog: Catalog
    chosen: int | None

    @property
    def owed(self) -> str:
        if isinstance(self.rule, CounterEntryRule):
            return _("Ellenbejegyzés")
        return localized(self.rule.label) or self.catalog.duty_title(self.rule.owed)

    @property
    def is_assumed(self) -> bool:
        """No instruction says how soon a counter-entry is due."""
        return isinstance(self.rule, CounterEntryRule) or self.rule.assumed

    @property
    def counts_from(self) -> str:
        """The label of the time field that it counts from; empty for the event's own time."""
        return str(self.rule.duty.fields.get(getattr(self.rule, "after", ""), ""))


def time_limits() -> dict[str, Limit]:
    """By name. Rules of one name share their limit."""
    chosen = dict(TimeLimit.objects.values_list("name", "minutes"))
    limits: dict[str, Limit] = {}
    for catalog in map(catalog_of, Line.objects.order_by("slug")):
        for duty in catalog.duties:
            rules: list[CounterEntryRule | FollowUpRule] = [*duty.counter_rules, *duty.follow_ups]
            for rule in rules:
                limit = Limit(rule, catalog, chosen.get(rule.limit_name))
                limits.setdefault(rule.limit_name, limit)
    return limits


def set_time_limit(*, by: Person, name: str, minutes: int | None, key: str) -> Record | None:
    """None goes back to the rulebook's figure. Deadlines that are already running stay."""
    attempt = Attempt.of(by, key, "set-time-limit", name, minutes)
    with administering(by, Line.objects.values_list("slug", flat=True)):
        if earlier := attempt.earlier():
            return earlier
        limit = time_limits().get(name)
        if limit is None:
            raise Invalid({"name": _("Nincs ilyen határidő.")})
        least = LEAST_MINUTES_FROM_A_FIELD if limit.counts_from else 1
        if minutes is not None and not least <= minutes <= MOST_MINUTES:
            cause = _("Legalább %(low)d, legfeljebb %(high)d lehet.")
            raise Invalid({"minutes": cause % {"low": least, "high": MOST_MINUTES}})
        if minutes == limit.chosen:
            return None
        TimeLimit.objects.filter(name=name).delete()
        if minutes is not None:
            TimeLimit.objects.create(name=name, minutes=minutes)
        Line.revise()
        changes = differences({"minutes": limit.chosen}, {"minutes": minutes})
        content = {"limit": name, "rulebook_minutes": limit.rule.within, "changes": changes}
        return record_change(by, "time-limit-changed", _in_words(limit, minutes), content, attempt)


def _in_words(limit: Limit, minutes: int | None) -> str:
    def figure(chosen: int | None) -> str:
        return f"{limit.rule.within} perc, alapérték" if chosen is None else f"{chosen} perc"

    duty = limit.rule.duty
    with translation.override("hu"):
        what = f"{duty.rulebook}; {duty}; {limit.owed}"
    return f"Új határidő ({what}): {figure(minutes)} (eddig: {figure(limit.chosen)})."
