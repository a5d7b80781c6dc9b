from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django_filters import rest_framework as filters
from rest_framework.serializers import BooleanField, CharField, ChoiceField, IntegerField

from vulog.api.endpoints import Endpoint, pages, reads, writes
from vulog.api.shapes import Body, Entry, Shape, moment
from vulog.audit.filtering import Territory
from vulog.ledger.models import Record
from vulog.watch import models
from vulog.watch.findings import close_finding


class Finding(Shape):
    id = IntegerField()
    kind = ChoiceField(models.Finding.Kind.values)
    post = CharField(source="post_id")
    partner = CharField(source="partner_id", allow_null=True)
    duty = CharField()
    text = CharField()
    open = BooleanField(source="is_open")
    about = CharField(source="source.ref", allow_null=True, help_text="The entry's reference.")
    raised_at = moment()
    raised_by = CharField(source="raised_by.ref")
    closed_at = moment(allow_null=True)
    closed_by = CharField(source="closed_by.ref", allow_null=True)


class Closing(Body):
    reason = CharField()


class FindingFilter(filters.FilterSet):
    post = filters.CharFilter("post_id")
    kind = filters.ChoiceFilter(choices=models.Finding.Kind.choices)
    duty = filters.CharFilter()
    open = filters.BooleanFilter("closed_at", lookup_expr="isnull")


class _OfFindings(Endpoint):
    queryset = models.Finding.objects.none()

    def readable(self) -> QuerySet[models.Finding]:
        found = models.Finding.objects.filter(post__in=list(Territory(self.person).posts))
        return found.select_related("source", "raised_by", "closed_by")

    def finding(self) -> models.Finding:
        return get_object_or_404(self.readable(), pk=self.kwargs["id"])


class Findings(_OfFindings):
    filter_backends = [filters.DjangoFilterBackend]
    filterset_class = FindingFilter

    @pages("list_findings", Finding)
    def get(self) -> Any:
        """Those of the posts that the token's owner may read, the newest first."""
        return self.paginate_queryset(self.filter_queryset(self.readable()))


class OneFinding(_OfFindings):
    @reads("get_finding", Finding)
    def get(self) -> models.Finding:
        return self.finding()


class ClosingFinding(_OfFindings):
    @writes("close_finding", Closing, Entry)
    def post(self, **given: Any) -> Record:
        """For an inspector of the post."""
        return close_finding(inspector=self.person, finding=self.finding(), **given)
