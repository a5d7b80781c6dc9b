from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from vulog.database.prepared import prepared
from vulog.network.models.railway import Post


class Role(models.TextChoices):
    DISPATCHER = "dispatcher", _("forgalmi szolgálattevő")
    INSPECTOR = "inspector", _("ellenőr")
    ADMINISTRATOR = "administrator", _("rendszergazda")


class Person(AbstractBaseUser):
    """An account. It has one role, and is deactivated rather than deleted."""

    username = models.CharField(
        _("felhasználónév"), max_length=150, unique=True, validators=[UnicodeUsernameValidator()]
    )
    name = models.CharField(_("név"), max_length=150)
    email = models.EmailField(_("e-mail-cím"), blank=True)
    role = models.CharField(_("szerepkör"), max_length=20, choices=Role.choices)
    posts = models.ManyToManyField(
        Post, blank=True, related_name="people", verbose_name=_("szolgálati helyek")
    )
    is_active = models.BooleanField(_("aktív"), default=True)
    has_temporary_password = models.BooleanField(
        default=False, help_text="An administrator knows it, so it only serves to set a new one."
    )
    is_demo = models.BooleanField(default=False)

    objects = BaseUserManager["Person"]()

    USERNAME_FIELD = "username"
    REQUIRED_FIELDS = ["name"]

    def __str__(self) -> str:
        return self.name

    def may_read(self, post: Post) -> bool:
        """Administrators manage accounts; they do not read the books."""
        return self.is_active and self.role != Role.ADMINISTRATOR and bool(_grants(self, post))


@prepared
def _grants(person: Person, post: Post) -> models.QuerySet[models.Model]:
    return Person.posts.through.objects.filter(person=person, post=post)


class Qualification(models.Model):
    """A passed exam on one instruction."""

    person = models.ForeignKey(Person, models.PROTECT, related_name="qualifications")
    rulebook = models.SlugField()
    valid_until = models.DateField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["person", "rulebook"], name="one_exam_a_rulebook")
        ]

    def __str__(self) -> str:
        return f"{self.person}: {self.rulebook}, {self.valid_until}"
