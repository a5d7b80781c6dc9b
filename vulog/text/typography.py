"""What a word processor does to text without changing its words.

The search index holds text in this form: a change here needs a migration that builds it again.
"""

import re

_INVISIBLE = re.compile(
    "[\xad\u061c\u180e\u200b-\u200f\u202a-\u202e\u2060-\u206f\ufe00-\ufe0f\ufeff]"
)
_DASH = re.compile("[\u2010-\u2015\u2043\u2212\u2e3a\u2e3b]")
_QUOTE = re.compile('["`\xab\xbb\u02bc\u2018-\u201f\u2032\u2039\u203a]')
_OTHER_SPACE = "\t-\r\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000"
_SPACES = re.compile(f"[ {_OTHER_SPACE}]{{2,}}|[{_OTHER_SPACE}]")


def visible(text: str) -> str:
    """Without soft hyphens, zero-width spaces and their like."""
    return _INVISIBLE.sub("", text)


def plain(text: str) -> str:
    """With nothing invisible, one kind of dash, one kind of quotation mark, and single spaces."""
    return _SPACES.sub(" ", _QUOTE.sub("'", _DASH.sub("-", visible(text))))
