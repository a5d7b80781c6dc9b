"""The lookup `folded__says`: the record holds these words, however either was typed or pasted.

`folded` is verified against the chain, so it keeps a record's own dashes, quotes and spaces.
The database evens them out as it reads, with the function that the search index is built on.
"""

from typing import Any

from django.db.backends.signals import connection_created
from django.db.models import Func, TextField
from django.db.models.lookups import Contains
from django.dispatch import receiver

from vulog.text.hungarian import fold
from vulog.text.typography import plain

# PostgreSQL has it from the migration of the search index.
FUNCTION = "vulog_plain"


class Says(Contains):
    def __init__(self, column: Any, words: str) -> None:
        super().__init__(column, fold(words))

    def process_lhs(self, compiler: Any, connection: Any, lhs: Any = None) -> Any:
        evened = Func(self.lhs, function=FUNCTION, output_field=TextField())
        return super().process_lhs(compiler, connection, evened)


@receiver(connection_created)
def _teach_sqlite(connection: Any, **_signal: Any) -> None:
    if connection.vendor == "sqlite":
        connection.connection.create_function(FUNCTION, 1, plain, deterministic=True)
