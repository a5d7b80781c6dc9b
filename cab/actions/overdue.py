"""Notes that no receipt came in time. The record is also what makes the desk redraw."""

from cab.actions.book import note
from cab.contents import AboutSending, Kind
from cab.models import Sending
from cab.state.progress import progress_of
from cab.state.trips import Trip
from vulog import clock
from vulog.network.locking import line_locked


def call_time() -> None:
    """It may run twice at once."""
    due = Sending.objects.filter(overdue=False, receipt=None, due_at__lt=clock.now())
    for sending in due.select_related("order__record", "order__post__line"):
        order = sending.order
        with line_locked(order.post.line_id):
            if not due.filter(pk=sending.pk).update(overdue=True):
                continue
            for one in progress_of(Trip(order)):
                if one.sending == sending and not one.is_settled:
                    text = f"{one.subject}: nem jött időben visszaigazolás a vezetőállásról."
                    content = AboutSending(order=order.record.ref, sent=sending.record.ref)
                    note(order, Kind.OVERDUE, text, content)
