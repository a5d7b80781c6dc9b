from io import BytesIO
from typing import Any, cast

from django.http import FileResponse, Http404
from django.shortcuts import get_object_or_404
from rest_framework.serializers import (
    BooleanField,
    CharField,
    DictField,
    IntegerField,
    RegexField,
    UUIDField,
)

from vulog.api.endpoints import FILE, Endpoint, previews, reads
from vulog.api.models import Token
from vulog.api.shapes import Body, Shape, moment
from vulog.ledger.entry import files_in
from vulog.ledger.models import Record, StoredFile
from vulog.rulebook.models import Rulebook
from vulog.witness.models import Witness
from vulog.witness.serving import PAGE, books_to_witness, note_report, page_of, signed_heads
from vulog.witness.statements import Heads, Page, SignedHead

HEX_KEY = r"^[0-9a-f]{64}$"


class SignedCheckpoint(Body):
    statement = CharField(trim_whitespace=False)
    key = RegexField(HEX_KEY)
    signature = CharField()


class ServerKey(Shape):
    key = CharField()
    endorsement = CharField()


class ServerHeads(Shape):
    keys = ServerKey(many=True)
    specimen = BooleanField()
    checkpoints = SignedCheckpoint(many=True)


class RecordFiling(Shape):
    position = IntegerField()
    key = CharField()
    request = CharField()
    draft = UUIDField(allow_null=True)


class ChainedRecord(Shape):
    number = IntegerField()
    canonical = CharField()
    hash = CharField()
    filing = RecordFiling()


class ChainedRecords(Shape):
    records = ChainedRecord(many=True)


class RulebookVersion(Shape):
    id = CharField()
    content = DictField(source="source")


class WitnessReport(Body):
    key = RegexField(HEX_KEY, help_text="The witness's public key.")
    checkpoints = SignedCheckpoint(many=True)
    alarm = BooleanField()


class HeardWitness(Shape):
    heard_at = moment()


class _HeadsQuery(Shape):
    challenge = RegexField(r"^[0-9a-f]{1,64}$", default="", help_text="Signed with each head.")


class _RecordsQuery(Shape):
    after = IntegerField(min_value=0, max_value=2**62, default=0)
    limit = IntegerField(min_value=1, max_value=PAGE, default=PAGE)


class _ForAWitness(Endpoint):
    def asked(self, shape: type[Shape]) -> dict[str, Any]:
        query = shape(data=self.request.query_params)
        query.is_valid(raise_exception=True)
        return dict(query.validated_data)

    def book(self) -> str:
        if self.kwargs["book"] not in books_to_witness(self.person):
            raise Http404
        return str(self.kwargs["book"])


class BookHeads(_ForAWitness):
    @reads("get_signed_heads", ServerHeads, parameters=[_HeadsQuery])
    def get(self) -> Heads:
        """The server's keys, and a new checkpoint of each book that the inspector is granted."""
        return signed_heads(books_to_witness(self.person), **self.asked(_HeadsQuery))


class BookRecords(_ForAWitness):
    @reads("list_chained_records", ChainedRecords, parameters=[_RecordsQuery])
    def get(self) -> Page:
        """The records after a number, as they were hashed."""
        return page_of(self.book(), **self.asked(_RecordsQuery))


class RecordFile(_ForAWitness):
    @reads("download_file_of_record", FILE)
    def get(self) -> FileResponse:
        """An order's file or an attachment."""
        record = get_object_or_404(Record, book=self.book(), number=self.kwargs["number"])
        if (digest := self.kwargs["digest"]) not in {f.sha256 for f in files_in(record.body)}:
            raise Http404
        content = BytesIO(get_object_or_404(StoredFile, pk=digest).content)
        return FileResponse(content, as_attachment=True, filename=digest)


class RecordRulebook(_ForAWitness):
    @reads("get_rulebook_of_record", RulebookVersion)
    def get(self) -> Rulebook:
        """The version that an entry was written with."""
        record = get_object_or_404(Record, book=self.book(), number=self.kwargs["number"])
        return get_object_or_404(Rulebook, pk=record.entry.rulebook)


class Reporting(_ForAWitness):
    @previews("report_witnessed_heads", WitnessReport, HeardWitness)
    def post(self, key: str, checkpoints: list[dict[str, str]], alarm: bool) -> Witness:
        """Tells how far a witness has signed the books. A read-only token will do."""
        heads = [SignedHead(**one) for one in checkpoints]
        return note_report(token=cast(Token, self.request.auth), key=key, heads=heads, alarm=alarm)
