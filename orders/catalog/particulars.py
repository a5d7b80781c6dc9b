"""The fields that every order has: how it is given, and what it withdraws."""

from typing import Any

from vulog.rulebook.schemas.rulebook import FieldSpec

DICTATED, ON_DICTATION, ON_REQUEST = "dictated", "on-dictation", "on-request"
_FOR_ANOTHER_POST = f"way in ['{ON_DICTATION}', '{ON_REQUEST}']"

_WRITTEN: dict[str, dict[str, Any]] = {
    "way": {
        "type": "choice",
        "label": "A közlés módja | How it is given",
        "default": "paper",
        "choices": {
            "paper": "papíron | on paper",
            DICTATED: "lediktálom a mozdonyvezetőnek | dictated to the driver",
            ON_DICTATION: "diktálás alapján állítom ki | on another post's dictation",
            ON_REQUEST: "felkérésre állítom ki | at another post's request",
        },
    },
    "second_copy": {
        "type": "choice",
        "label": "A második példányt kapja | The second copy goes to",
        "default": "shunting-leader",
        "choices": {
            "shunting-leader": "vonali tolatásvezető | shunting leader",
            "chief-conductor": "vezető jegyvizsgáló | chief conductor",
        },
    },
    "ordered_by": {
        "type": "post",
        "label": "Elrendelő szolgálati hely | Ordering post",
        "required_when": _FOR_ANOTHER_POST,
    },
    "ordered_by_name": {
        "type": "text",
        "label": "Az elrendelő neve | Who ordered it",
        "required_when": _FOR_ANOTHER_POST,
    },
    "dictation_read_back": {
        "type": "boolean",
        "label": "A diktált szöveget visszaolvastam | I read the dictated text back",
        "required_when": f"way == '{ON_DICTATION}'",
    },
    "replaces": {
        "type": "text",
        "label": "Visszavont rendelkezés száma | Number of the order withdrawn",
        "hint": "Csak ha ez egy korábbi helyébe lép: 12/2026 | Only if this replaces one: 12/2026",
        "required": False,
    },
}
PARTICULARS = {name: FieldSpec.model_validate(field) for name, field in _WRITTEN.items()}
OF_ANOTHER_POST = ("ordered_by", "ordered_by_name", "dictation_read_back")
# An e-mail has no copies, and only its sender's word behind it.
OF_AN_EMAIL = ("replaces",)
