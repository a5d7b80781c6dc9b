"""The railway itself. Slugs are public, records name them, and rows are never deleted."""

import uuid
from typing import Any

from django.db import models


class Line(models.Model):
    """The unit of locking: everything that a guard may read lies on one line."""

    slug = models.SlugField(primary_key=True)
    name = models.CharField(max_length=200)
    traits = models.JSONField(default=dict)
    revision = models.CharField(
        max_length=32, help_text="Changes with the line's set-up; processes cache by it."
    )
    changes = models.BigIntegerField(default=0, help_text="Counts writes; desks poll it.")

    def __str__(self) -> str:
        return self.name

    @classmethod
    def revise(cls, **which: Any) -> None:
        """Makes every process read the set-up of these lines again, and every desk refresh."""
        cls.objects.filter(**which).update(
            revision=uuid.uuid4().hex, changes=models.F("changes") + 1
        )


class Feature(models.Model):
    """Something on a line that a field can name."""

    slug = models.SlugField(primary_key=True, max_length=80)
    line = models.ForeignKey(Line, models.PROTECT, related_name="%(class)ss")
    name = models.CharField(max_length=200)
    kind = models.SlugField()
    position = models.PositiveIntegerField(default=0, help_text="Order in the network file.")
    traits = models.JSONField(default=dict)
    retired = models.BooleanField(default=False, help_text="Gone from the network file.")

    class Meta:
        abstract = True
        ordering = ["line_id", "position"]

    def __str__(self) -> str:
        return self.name


class Place(Feature):
    """A service place. Chainages are metres, and null where the instruction gives none."""

    start = models.PositiveIntegerField(null=True)
    end = models.PositiveIntegerField(null=True)
    name_to = models.CharField(max_length=200, help_text="Verpelétre")
    name_from = models.CharField(max_length=200, help_text="Verpelétről")
    name_at = models.CharField(max_length=200, help_text="Verpeléten")
    terminal = models.BooleanField(default=False, help_text="An arriving train leaves the line.")
    on_running_line = models.BooleanField(default=False, help_text="A train here blocks the line.")
    branches_from = models.SlugField(blank=True, help_text="For a place off the main route.")
    aliases = models.JSONField(default=list, help_text="Its other names in timetables.")


class Section(Feature):
    """A control section or a stretch of open line, with its places in order."""

    start = models.PositiveIntegerField(null=True)
    end = models.PositiveIntegerField(null=True)
    places = models.JSONField(default=list)
    controller = models.SlugField(blank=True, help_text="The post that controls it.")


class Asset(Feature):
    """A track, point, signal, crossing, key ring, scotch or other numbered thing."""

    mark = models.CharField(max_length=40, blank=True, help_text="As painted on it: AS 503.")
    place = models.ForeignKey(Place, models.PROTECT, null=True, related_name="assets")
    section = models.ForeignKey(Section, models.PROTECT, null=True, related_name="assets")
    chainage = models.PositiveIntegerField(null=True)


class Post(Feature):
    """A workplace that keeps books."""

    FLAGMAN = "flagman"

    place = models.ForeignKey(Place, models.PROTECT, null=True, related_name="posts")
    crossing = models.OneToOneField(Asset, models.PROTECT, null=True, related_name="flagman_post")
    on_paper = models.BooleanField(default=False, help_text="Still keeps paper books; owes none.")
    supervisor_email = models.EmailField(blank=True)

    def save(self, *args: Any, **kwargs: Any) -> None:
        super().save(*args, **kwargs)
        Line.revise(slug=self.line_id)

    def is_among(self, names: list[str]) -> bool:
        """Rulebooks name posts by slug, and all the flagmen's posts of a line as "flagman"."""
        return self.slug in names or (self.kind == self.FLAGMAN and self.FLAGMAN in names)
