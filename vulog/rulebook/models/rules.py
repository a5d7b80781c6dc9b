"""What an entry of a duty sets off: counter-entries, follow-ups and guards."""

from django.db import models

from vulog.rulebook.models.duties import Duty


class Rule(models.Model):
    duty = models.ForeignKey(Duty, models.CASCADE)
    when = models.TextField(blank=True)
    assumed = models.BooleanField()

    class Meta:
        abstract = True
        ordering = ["id"]


class CounterEntryRule(Rule):
    """It holds both ways between `posts` and `partners`; an empty list means any post."""

    posts = models.JSONField()
    partners = models.JSONField()
    asks_when = models.TextField(blank=True, default="")
    choose = models.CharField(max_length=10)
    while_staffed = models.SlugField(blank=True)
    within = models.IntegerField()
    window = models.IntegerField()

    def __str__(self) -> str:
        return self.limit_name

    @property
    def limit_name(self) -> str:
        return f"{self.duty.rulebook.slug}/{self.duty.slug}/counter-entry"


class FollowUpRule(Rule):
    owed = models.SlugField()
    or_else = models.JSONField()
    name = models.SlugField(blank=True)
    label = models.JSONField(null=True)
    same = models.JSONField()
    expects = models.JSONField()
    within = models.IntegerField()
    after = models.CharField(max_length=40, blank=True)
    at = models.SlugField(blank=True)
    while_open = models.SlugField(blank=True)
    while_staffed = models.SlugField(blank=True, default="", db_index=False)
    each = models.JSONField(default=dict)
    or_in = models.JSONField(default=dict)
    ended_by = models.JSONField(default=list)
    before = models.IntegerField(default=0)
    earlier = models.IntegerField(default=0)
    starts = models.BooleanField()

    def __str__(self) -> str:
        return self.limit_name

    @property
    def limit_name(self) -> str:
        return f"{self.duty.rulebook.slug}/{self.duty.slug}/{self.name or self.owed}"


class GuardRule(Rule):
    name = models.SlugField()
    called = models.SlugField(blank=True, default="", db_index=False, help_text="In records.")
    section = models.TextField()
    warn = models.BooleanField()
    parameters = models.JSONField()

    def __str__(self) -> str:
        return self.name


class TimeLimit(models.Model):
    """An administrator's figure in place of a rule's `within`. It outlives rulebook versions."""

    name = models.CharField(primary_key=True, max_length=160, help_text="A rule's limit_name.")
    minutes = models.IntegerField()

    def __str__(self) -> str:
        return f"{self.name}: {self.minutes}"
