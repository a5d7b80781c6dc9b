from vulog.ledger.models.books import Book, BookKind
from vulog.ledger.models.checkpoints import Checkpoint, TimeStamp
from vulog.ledger.models.files import StoredFile
from vulog.ledger.models.records import Record, RecordMark

__all__ = ["Book", "BookKind", "Checkpoint", "Record", "RecordMark", "StoredFile", "TimeStamp"]
