"""Rulebooks as loaded. A version's key holds the hash of its content, so its rows never change."""

from functools import cached_property
from typing import TYPE_CHECKING

from django.db import models

from vulog.network.models import Line, Post
from vulog.rulebook.schemas.effects import Effects, NextStep
from vulog.rulebook.words import localized

if TYPE_CHECKING:
    from vulog.rulebook.models.rules import CounterEntryRule, FollowUpRule, GuardRule


class Rulebook(models.Model):
    id = models.CharField(primary_key=True, max_length=80, help_text="slug@version")
    slug = models.SlugField()
    line = models.ForeignKey(Line, models.PROTECT, null=True, related_name="rulebooks")
    source = models.JSONField(help_text="All that its files said, validated and merged.")
    current = models.BooleanField(default=False)
    loaded_at = models.DateTimeField()

    class Meta:
        ordering = ["slug"]
        constraints = [
            models.UniqueConstraint(
                fields=["slug"], condition=models.Q(current=True), name="one_current_version"
            )
        ]

    def __str__(self) -> str:
        return localized(self.source["title"])

    @property
    def spells_out_ways(self) -> bool:
        """The entries of release 1.0.0's versions do not say which way their trains take."""
        return "movement" in self.source

    def holds_at(self, post: Post) -> bool:
        return self.line_id is None or post.is_among(self.source["posts"])


class Duty(models.Model):
    id = models.CharField(primary_key=True, max_length=140, help_text="slug@version/duty")
    rulebook = models.ForeignKey(Rulebook, models.CASCADE, related_name="duties")
    slug = models.SlugField()
    position = models.PositiveIntegerField()
    title = models.JSONField()
    section = models.TextField(blank=True)
    code = models.CharField(max_length=8, blank=True)
    assumed = models.BooleanField()
    refines = models.BooleanField()
    posts = models.JSONField()
    books = models.JSONField()
    permission = models.BooleanField()
    authority = models.JSONField()
    written_by = models.CharField(max_length=20)
    subject = models.JSONField()
    sentence = models.TextField()
    sentence_at = models.JSONField()
    formula = models.BooleanField()
    reply = models.TextField(blank=True)
    checks = models.JSONField()
    reminders = models.JSONField()
    effects = models.JSONField()
    next = models.JSONField()
    example = models.JSONField()
    example_at = models.JSONField()

    class Meta:
        ordering = ["rulebook_id", "position"]

    def __str__(self) -> str:
        return localized(self.title)

    @cached_property
    def fields(self) -> dict[str, "DutyField"]:
        return {field.name: field for field in self.dutyfield_set.all()}

    @cached_property
    def counter_rules(self) -> list["CounterEntryRule"]:
        return list(self.counterentryrule_set.all())

    @cached_property
    def follow_ups(self) -> list["FollowUpRule"]:
        return list(self.followuprule_set.all())

    @cached_property
    def guards(self) -> list["GuardRule"]:
        return list(self.guardrule_set.all())

    @cached_property
    def does(self) -> Effects:
        return Effects.model_validate(self.effects)

    @cached_property
    def next_steps(self) -> list[NextStep]:
        return [NextStep.of(one) for one in self.next]

    def holds_at(self, post: Post) -> bool:
        return post.is_among(self.posts) if self.posts else self.rulebook.holds_at(post)


class DutyField(models.Model):
    """An unsaved one, made from a `FieldSpec`, serves wherever else typed values are read."""

    duty = models.ForeignKey(Duty, models.CASCADE)
    name = models.CharField(max_length=40)
    type = models.CharField(max_length=20)
    label = models.JSONField()
    hint = models.JSONField(null=True)
    required = models.BooleanField()
    required_when = models.TextField(blank=True)
    default = models.JSONField(null=True)
    many = models.BooleanField()
    compare = models.BooleanField()
    choices = models.JSONField(help_text="[value, label] pairs: jsonb would reorder a mapping.")
    among = models.JSONField()
    kinds = models.JSONField()
    minimum = models.IntegerField()
    maximum = models.IntegerField()
    tense = models.CharField(max_length=10)
    inside = models.CharField(max_length=40, blank=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return localized(self.label)

    @property
    def is_free_wording(self) -> bool:
        return self.type in ("text", "long-text")
