"""What an administrator states about a person: checked, stored and put into words."""

import re
from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from typing import Any, Self

from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.utils import translation
from django.utils.translation import gettext as _

from vulog.network.models import Person, Post, Role
from vulog.refusals import Invalid
from vulog.rulebook.fields.types import read_text

NAME_LIMIT = 150
EMAIL_LIMIT = 254
PASSWORD_LIMIT = 200


@dataclass(frozen=True)
class Profile:
    """The username is no part of it: records name people by it, so it never changes."""

    name: str
    role: str
    email: str = ""
    posts: tuple[str, ...] = ()

    @classmethod
    def of(cls, person: Person) -> Self:
        posts = tuple(sorted(post.slug for post in person.posts.all()))
        return cls(person.name, person.role, person.email, posts)

    @property
    def content(self) -> dict[str, Any]:
        return asdict(self) | {"posts": list(self.posts)}

    def store_on(self, person: Person) -> None:
        person.name, person.role, person.email = self.name, self.role, self.email
        person.save(update_fields=["name", "role", "email"] if person.pk else None)
        person.posts.set(Post.objects.filter(slug__in=self.posts))


def usual_spelling(username: str) -> str:
    return username.strip().lower()


def read_username(typed: str) -> str:
    """For a new account. Plain letters only, so that no two usernames look alike."""
    username = usual_spelling(typed)
    if not re.fullmatch(r"[a-z0-9]([a-z0-9._@-]{0,98}[a-z0-9])?", username):
        cause = _("Ékezet nélküli betűkből és számokból álljon; közöttük . _ - vagy @ lehet.")
        raise Invalid({"username": cause})
    if Person.objects.filter(username__iexact=username).exists():
        raise Invalid({"username": _("Ez a felhasználónév már foglalt.")})
    return username


def read_profile(typed: Profile, username: str) -> Profile:
    """Raises `Invalid`."""
    try:
        name = " ".join(read_text(typed.name, NAME_LIMIT).split())
    except ValueError as error:
        raise Invalid({"name": str(error)}) from error
    email = read_address(typed.email, "email")
    profile = replace(typed, name=name, email=email, posts=tuple(sorted(set(typed.posts))))
    if errors := dict(_complaints(profile, username)):
        raise Invalid(errors)
    return profile


def read_address(typed: str, field: str) -> str:
    if address := typed.strip():
        try:
            validate_email(address if len(address) <= EMAIL_LIMIT and address.isprintable() else "")
        except ValidationError as error:
            raise Invalid({field: _("Ez nem érvényes e-mail-cím.")}) from error
    return address


def require_good_password(password: str, person: Person) -> None:
    if len(password) > PASSWORD_LIMIT or "\0" in password:
        raise Invalid({"password": _("Legfeljebb %(limit)d karakter.") % {"limit": PASSWORD_LIMIT}})
    try:
        validate_password(password, person)
    except ValidationError as error:
        raise Invalid({"password": " ".join(error.messages)}) from error


def in_words(before: Profile | None, after: Profile) -> str:
    """In Hungarian: what differs, or for a new person all that there is."""
    parts = []
    with translation.override("hu"):
        stated = [
            ("név", before.name if before else after.name, after.name),
            ("szerepkör", before and str(Role(before.role).label), str(Role(after.role).label)),
            ("e-mail-cím", before.email if before else "", after.email),
        ]
    for label, old, new in stated:
        if old != new:
            parts.append(f"{label}: {new or 'nincs'}" + (f" (eddig: {old})" if old else ""))
    had, has = set(before.posts if before else ()), set(after.posts)
    for label, slugs in (("hozzáférést kapott", has - had), ("hozzáférése megszűnt", had - has)):
        if slugs:
            parts.append(f"{label}: {', '.join(map(str, Post.objects.filter(slug__in=slugs)))}")
    return "; ".join(parts)


def _complaints(profile: Profile, username: str) -> Iterator[tuple[str, str]]:
    if not profile.name:
        yield "name", _("Töltse ki ezt a mezőt.")
    if profile.role not in Role.values:
        yield "role", _("Válasszon: %(roles)s.") % {"roles": ", ".join(map(str, Role.labels))}
    # Single sign-on finds an account by its address.
    namesakes = Person.objects.filter(email__iexact=profile.email).exclude(username=username)
    if profile.email and (other := namesakes.first()):
        yield "email", _("Ez a cím már ehhez a fiókhoz tartozik: %s.") % other.username
    if profile.role == Role.ADMINISTRATOR and profile.posts:
        yield "posts", _("A rendszergazda nem olvas könyveket, ezért nem kaphat szolgálati helyet.")
    elif Post.objects.filter(slug__in=profile.posts).count() != len(profile.posts):
        yield "posts", _("Nincs ilyen szolgálati hely.")
