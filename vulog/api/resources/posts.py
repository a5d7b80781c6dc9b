"""The caller's posts, what can be written at each, and the live state."""

from typing import Any

from rest_framework.serializers import BooleanField, CharField, DictField, IntegerField

from vulog.api.endpoints import Endpoint, reads
from vulog.api.field_schemas import schema_of_duty
from vulog.api.shapes import Author, RecordSummary, Shape, moment, strings
from vulog.audit.filtering import Territory
from vulog.logbook.pairing.partners import sides_of
from vulog.logbook.state.line_state import LineState
from vulog.network.models import Post as PostRow
from vulog.rulebook.catalog import catalog_of
from vulog.watch.models import Expectation
from vulog.watch.selectors import last_sweep, owed_by, owed_to, worker_is_silent


class Post(Shape):
    slug = CharField()
    name = CharField()
    line = CharField(source="line_id")
    kind = CharField()
    on_paper = BooleanField()


class Duty(Shape):
    duty = CharField(source="duty.slug")
    title = CharField(source="duty")
    rulebook = CharField(source="duty.rulebook_id", help_text="slug@version")
    section = CharField(source="duty.section")
    books = strings(source="duty.books")
    permission = BooleanField(source="duty.permission", help_text="A guard can stop it.")
    assumed = BooleanField(source="duty.assumed")
    written_by = CharField(source="duty.written_by")
    partners = strings(help_text="The posts that may have to log it too.")
    schema = DictField(help_text="JSON Schema of its `values`.")


class Shift(Shape):
    post = CharField(source="post_id")
    person = Author()
    since = moment(source="opened_at")


class Train(Shape):
    number = CharField()
    status = CharField(help_text="expected, moving or standing.")
    place = CharField()
    destination = CharField()
    secured = BooleanField()
    rescue = BooleanField()
    expected_departure = moment(allow_null=True)


class OpenItem(Shape):
    ref = CharField(help_text="Give it as `item` in an entry about it.")
    kind = CharField()
    post = CharField(source="post_id")
    until = moment(allow_null=True)
    entry = RecordSummary(source="opened_by")


class Custody(Shape):
    asset = CharField(source="asset_id")
    holder = CharField()
    train = CharField()
    since = moment(source="opened_at")


class Owed(Shape):
    id = IntegerField()
    post = CharField(source="post_id")
    duty = CharField()
    due_at = moment()
    about = DictField(help_text="What a follow-up must state.")
    cause = RecordSummary(allow_null=True)


class State(Shape):
    """The whole line's shifts, trains, items and custody; the post's own debts."""

    shifts = Shift(many=True)
    trains = Train(many=True)
    items = OpenItem(many=True)
    custody = Custody(many=True)
    inbox = Owed(many=True, help_text="Counter-entries that this post owes.")
    follow_ups = Owed(many=True)
    awaited = Owed(many=True, help_text="Counter-entries that partners owe this post.")
    worker_is_silent = BooleanField(help_text="If so, findings are being raised late.")


class Posts(Endpoint):
    pagination_class = None

    @reads("list_posts", Post(many=True))
    def get(self) -> list[PostRow]:
        """The posts whose books the token's owner may read."""
        return list(Territory(self.person).posts.values())


class Duties(Endpoint):
    pagination_class = None

    @reads("list_duties", Duty(many=True))
    def get(self) -> list[dict[str, Any]]:
        """What the current rulebooks let this post write."""
        catalog = catalog_of(self.here.line)
        return [
            {
                "duty": duty,
                "partners": sorted(
                    {slug for side in sides_of(duty, self.here, catalog) for slug in side.slugs}
                ),
                "schema": schema_of_duty(duty, catalog.atlas),
            }
            for duty in catalog.duties_at(self.here).values()
        ]


class LiveState(Endpoint):
    @reads("get_state", State)
    def get(self) -> dict[str, Any]:
        """What the post's desk shows beside the book."""
        state, owed = LineState(self.here.line_id), list(owed_by(self.here))
        return {
            "shifts": list(state.shifts.values()),
            "trains": state.trains_on_line + state.trains_expected,
            "items": state.items(),
            "custody": list(state.custody.values()),
            "inbox": [one for one in owed if one.kind == Expectation.Kind.COUNTER_ENTRY],
            "follow_ups": [one for one in owed if one.kind == Expectation.Kind.FOLLOW_UP],
            "awaited": owed_to(self.here),
            "worker_is_silent": worker_is_silent(last_sweep()),
        }
