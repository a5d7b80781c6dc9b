"""The words in which `pages` and `endpoints` state who gets what."""

from dataclasses import dataclass, field

from django.core.files.uploadedfile import SimpleUploadedFile

from tests.security.visitors import EVERYONE

ON_DUTY = ("on_duty",)
READERS = (*ON_DUTY, "off_duty", "inspector")
STAFF = (*READERS, "neighbour", "other_inspector")
SIGNED_IN = (*STAFF, "administrator")
OUTSIDERS = tuple(name for name in EVERYONE if name not in (*READERS, "read_only_token"))

AT_PAGES = dict.fromkeys(EVERYONE, "sign in") | {"temporary": "new password"}
AT_THE_API = dict.fromkeys(EVERYONE, 401)


@dataclass(frozen=True)
class Access:
    """`allowed` get `status`. `answers` has what every visitor gets."""

    allowed: tuple
    answers: dict


def page(allowed, status=200, *, others=404, **particular):
    """`others` is for the rest of those who are signed in."""
    answers = AT_PAGES | dict.fromkeys(SIGNED_IN, others) | dict.fromkeys(allowed, status)
    return Access(allowed, answers | particular)


def public(status=200):
    return page(EVERYONE, status)


def api_read(allowed, status=200, *, others=404):
    allowed += ("read_only_token",) * ("on_duty" in allowed)
    known = dict.fromkeys((*SIGNED_IN, "read_only_token"), others)
    return Access(allowed, AT_THE_API | known | dict.fromkeys(allowed, status))


def api_write(allowed, *, others=404, **particular):
    known = dict.fromkeys(SIGNED_IN, others) | {"read_only_token": 403} | particular
    return Access(allowed, AT_THE_API | known | dict.fromkeys(allowed, 201))


@dataclass(frozen=True)
class File:
    name: str
    content: bytes


@dataclass(frozen=True)
class Route:
    """Names in braces stand for the ids of `books.keep_books`, in the address and in `sent`.

    `sent` is a form that succeeds, and `query` has the parameters that a GET understands.
    An allowed GET holds the text `shows`, and an allowed POST stores something if it `writes`.
    """

    address: str
    get: Access | None = None
    post: Access | None = None
    sent: dict = field(default_factory=dict)
    query: tuple = ()
    shows: str = ""
    writes: bool = True
    by_token: bool = False

    def __str__(self):
        return self.address

    @property
    def as_json(self):
        return self.by_token and not any(isinstance(one, File) for one in self.sent.values())

    def form(self, ids):
        return _filled(self.sent, ids)


def _filled(value, ids):
    if isinstance(value, dict):
        return {_filled(name, ids): _filled(part, ids) for name, part in value.items()}
    if isinstance(value, list):
        return [_filled(part, ids) for part in value]
    if isinstance(value, File):
        return SimpleUploadedFile(value.name, value.content)
    return value.format_map(ids) if isinstance(value, str) else value
