"""The steps of the alarm screen, as a rulebook folder's `alarm-steps.yaml` gives them."""

from typing import Any

from pydantic import Field

from vulog.network.schema import Slug, Spec
from vulog.rulebook.words import Words


class WaySpec(Spec):
    """`when` sees the alarm's values, and in `opened` the kinds of item its entries opened."""

    when: str = ""
    section: str
    text: Words
    button: Words
    values: dict[str, Any] = {}
    partners: list[Slug] = []
    ask: list[str] = []


class StepSpec(Spec):
    title: Words
    duty: Slug
    # An entry logged before the latest one of this other duty does not count.
    after: Slug | None = None
    ways: list[WaySpec] = Field(min_length=1)


class StepsSpec(Spec):
    steps: list[StepSpec]
