from collections.abc import Iterable

from django.db import models
from django.utils.translation import gettext_lazy as _

from vulog.network.models import Post


class BookKind(models.TextChoices):
    TRAFFIC = "traffic", _("Fejrovatos előjegyzési napló")
    FAULT = "fault", _("Hibaelőjegyzési könyv")
    ORDER = "order", _("Írásbeli rendelkezések")
    FINDING = "finding", _("Megállapítások")
    SYSTEM = "system", _("Rendszernapló")


class Book(models.Model):
    """One chain. Every post has four; the installation has one, for administration and exports."""

    SYSTEM = "system"

    id = models.CharField(primary_key=True, max_length=100, help_text="post.kind, or system")
    post = models.ForeignKey(Post, models.PROTECT, null=True, related_name="books")
    kind = models.CharField(max_length=10, choices=BookKind.choices)

    def __str__(self) -> str:
        return f"{self.post}: {self.get_kind_display()}" if self.post else self.get_kind_display()

    @staticmethod
    def id_of(post: Post | str, kind: str) -> str:
        return f"{post if isinstance(post, str) else post.slug}.{kind}"

    @classmethod
    def ids_of(cls, posts: Iterable[str]) -> list[str]:
        """The books that hold these posts' entries."""
        return [cls.id_of(post, kind) for post in posts for kind in ("traffic", "fault")]
