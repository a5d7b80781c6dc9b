"""Recognises a paper entry that is in the book already, whoever typed it and however it is spelled.

Each entry of the book stands for one row only, so two identical rows stay two entries.
"""

from collections import defaultdict
from collections.abc import Collection
from datetime import datetime

from vulog.ledger.entry import PaperOrigin
from vulog.ledger.models import Record
from vulog.logbook.matching import evened
from vulog.logbook.submission import Transcription
from vulog.network.atlas import Atlas
from vulog.network.models import Post
from vulog.paper.transcribing import PaperEntry, transcribed_at
from vulog.rulebook.fields.types import Setting, read_value
from vulog.rulebook.models import DutyField
from vulog.text.hungarian import squeeze


class AlreadyTranscribed:
    def __init__(self, post: Post, atlas: Atlas, moments: Collection[datetime]) -> None:
        self._atlas = atlas
        self._claimed: set[int] = set()
        self._at: dict[tuple[datetime, str], list[Record]] = defaultdict(list)
        # Struck entries too: importing again must not bring back what was voided or corrected.
        for record in transcribed_at(post).filter(occurred_at__in=moments).order_by("pk"):
            self._at[record.occurred_at, record.duty].append(record)

    def claim(self, entry: PaperEntry, moment: datetime, paper: Transcription) -> Record | None:
        for record in self._at[moment, entry.duty]:
            if record.origin_key not in self._claimed and self._says(record, entry, paper):
                self._claimed.add(record.origin_key)
                return record
        return None

    def _says(self, record: Record, entry: PaperEntry, paper: Transcription) -> bool:
        kept = record.entry.transcription
        assert kept
        fields = record.written_as.fields
        return (
            squeeze(kept.written_by) == squeeze(paper.written_by)
            and (not (kept.sheet and paper.sheet) or _sheet(kept) == _sheet(paper))
            and set(entry.partners) <= set(record.entry.partners)
            and set(entry.values) <= set(fields)
            and all(self._agrees(record, one, entry.values.get(n)) for n, one in fields.items())
        )

    def _agrees(self, record: Record, field: DutyField, typed: str | None) -> bool:
        kept = record.values.get(field.name)
        if typed is None:
            # What the logbook filled in by itself depended on the state of that moment.
            item = record.written_as.does.chosen_item
            filled_in = field.default is not None or bool(item and field.name in item.same)
            return kept is None or filled_in
        setting = Setting(self._atlas, record.occurred_at, record.values.get(field.inside, ""))
        try:
            return bool(evened(read_value(field, typed, setting)) == evened(kept))
        except ValueError:
            return False


def _sheet(paper: Transcription | PaperOrigin) -> str:
    return squeeze(paper.sheet).lstrip("0")
