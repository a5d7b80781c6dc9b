"""A trigram index over `Record.folded`.

SQLite drops the trigger if Django ever rebuilds the record table; such a migration repeats this.
"""

from typing import Any

from django.db import migrations

INDEX = {
    "sqlite": [
        # No text, positions or sizes: every save pays for this index, and it only names candidates.
        "CREATE VIRTUAL TABLE audit_search USING fts5(folded, content='', detail=none, "
        "columnsize=0, tokenize='trigram case_sensitive 1')",
        "INSERT INTO audit_search (rowid, folded) SELECT id, folded FROM ledger_record",
        "CREATE TRIGGER audit_search_insert AFTER INSERT ON ledger_record BEGIN "
        "INSERT INTO audit_search (rowid, folded) VALUES (NEW.id, NEW.folded); END",
    ],
    "postgresql": [
        "CREATE EXTENSION IF NOT EXISTS pg_trgm",
        # Every search reads the pending list, and one unlucky save empties it: keep it short.
        "CREATE INDEX audit_search ON ledger_record USING gin (folded gin_trgm_ops) "
        "WITH (gin_pending_list_limit = 128)",
    ],
}


def create_index(_apps: Any, editor: Any) -> None:
    for statement in INDEX[editor.connection.vendor]:
        editor.execute(statement, params=None)


class Migration(migrations.Migration):
    dependencies = [("audit", "0001_initial"), ("ledger", "0003_checkpoints")]

    operations = [migrations.RunPython(create_index)]
