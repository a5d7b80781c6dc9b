from vulog.ledger.models import Record
from vulog.logbook.models import Custody, OpenItem, Shift, Train
from vulog.logbook.signals import record_applied, state_cleared
from vulog.logbook.state.apply import apply_spans, store_retraced
from vulog.logbook.state.trains import numbers_in
from vulog.network.locking import line_locked


def rebuild_state(line: str) -> None:
    """Throws the line's live state away and makes it again from the records."""
    with line_locked(line):
        state_cleared.send(Record, line=line)
        for model in (Shift, OpenItem, Custody, Train):
            model.objects.filter(line=line).delete()
        entries = Record.objects.filter(post__line=line).exclude(duty="").order_by("pk")
        numbers: set[str] = set()
        for record in entries.iterator(chunk_size=2000):
            apply_spans(line, record)
            record_applied.send(Record, line=line, record=record)
            numbers |= numbers_in(record)
        for number in sorted(numbers):
            store_retraced(line, number)
