"""The caller's posts, what can be written at each, and the live state."""

from typing import Any

from rest_framework.serializers import BooleanField, CharField, DictField, IntegerField

from vulog.api.endpoints import Endpoint, reads
from vulog.api.field_schemas import schema_of_duty
from vulog.api.shapes import Author, RecordSummary, Shape, moment, strings
from vulog.audit.filtering import Territory
from vulog.logbook.pairing.partners import sides_of
from vulog.logbook.situations import situations_in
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


class Claim(Shape):
    kind = CharField(help_text="announced, grant, moving, standing or failed.")
    way = strings(help_text="The places that it holds, in running order.")
    wrong_track = BooleanField()
    since = moment(source="starts_at")


class Hold(Shape):
    kind = CharField()
    train = CharField()
    item = CharField(source="item.ref")


class ItemClaim(Shape):
    kind = CharField()
    item = CharField(source="item.ref")
    spots = strings(help_text="Places, and stretches as `one|other|track`.")
    since = moment(source="starts_at")


class Notice(ItemClaim):
    subject = CharField(help_text="Give it in `tells`.")


class Train(Shape):
    number = CharField(source="run.number")
    status = CharField(source="run.status", help_text="expected, moving or standing.")
    place = CharField(source="run.place")
    destination = CharField(source="run.destination")
    secured = BooleanField(source="run.secured")
    rescue = BooleanField(source="run.rescue")
    expected_departure = moment(source="run.expected_departure", allow_null=True)
    run = CharField(source="run.ref", help_text="It stays the same when the number changes.")
    state = CharField(
        source="run.state", help_text="planned, announced, authorised, under-way or standing."
    )
    former_numbers = strings(source="run.former_numbers")
    cancelled = BooleanField(source="run.cancelled", help_text="But it is still out on the line.")
    claims = Claim(many=True)
    holds = Hold(many=True)
    untold = Notice(many=True, help_text="Notices on its way that its crew has not been told.")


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
    claims = ItemClaim(many=True, help_text="The track that open items hold.")
    holds = Hold(many=True)
    notices = Notice(many=True)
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
            "trains": situations_in(state),
            "items": state.items(),
            "claims": state.item_claims,
            "holds": state.holds,
            "notices": state.notices,
            "custody": list(state.custody.values()),
            "inbox": [one for one in owed if one.kind == Expectation.Kind.COUNTER_ENTRY],
            "follow_ups": [one for one in owed if one.kind == Expectation.Kind.FOLLOW_UP],
            "awaited": owed_to(self.here),
            "worker_is_silent": worker_is_silent(last_sweep()),
        }
