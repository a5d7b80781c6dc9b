"""Django's database sessions and password backend, with the read of every request prepared."""

from datetime import datetime

from django.contrib.auth.backends import ModelBackend
from django.contrib.sessions.backends import db
from django.contrib.sessions.models import Session
from django.db.models import QuerySet
from django.utils import timezone

from vulog.database.prepared import prepared
from vulog.network.models import Person


class SessionStore(db.SessionStore):
    def load(self) -> dict[str, object]:
        found = _unexpired(self.session_key or "", timezone.now())
        # Django's own way also forgets a key that it does not find.
        return self.decode(found[0].session_data) if found else super().load()


class PasswordBackend(ModelBackend):
    def get_user(self, user_id: int) -> Person | None:
        return next(filter(self.user_can_authenticate, _numbered(user_id)), None)


@prepared
def _unexpired(key: str, now: datetime) -> QuerySet[Session]:
    return Session.objects.filter(session_key=key, expire_date__gt=now)


@prepared
def _numbered(number: int) -> QuerySet[Person]:
    return Person.objects.filter(pk=number)
