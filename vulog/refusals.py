"""The ways in which an action says no. A refused action has written nothing."""

from collections.abc import Mapping


class Refusal(Exception):
    """Its message is for the user, in the user's language."""


class NotAllowed(Refusal):
    """This person may not do that at this post."""


class Stale(Refusal):
    """The books have moved on since the user looked."""


class Invalid(Refusal):
    """Some values cannot be accepted. `errors` holds a message for each field's name."""

    def __init__(self, errors: Mapping[str, str]) -> None:
        self.errors = dict(errors)
        super().__init__("; ".join(f"{name}: {cause}" for name, cause in errors.items()))
