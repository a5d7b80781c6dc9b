from vulog.rulebook.models.duties import Duty, DutyField, Rulebook
from vulog.rulebook.models.rules import CounterEntryRule, FollowUpRule, GuardRule, TimeLimit

__all__ = [
    "CounterEntryRule",
    "Duty",
    "DutyField",
    "FollowUpRule",
    "GuardRule",
    "Rulebook",
    "TimeLimit",
]
