"""Builds the trigram index again, over `folded` with its dashes, quotes and spaces evened out.

`vulog_plain` is `vulog.text.typography.plain`; SQLite gets it from `vulog.ledger.search`.
"""

from typing import Any

from django.db import migrations

INVISIBLE = r"[\u00ad\u061c\u180e\u200b-\u200f\u202a-\u202e\u2060-\u206f\ufe00-\ufe0f\ufeff]"
DASH = r"[\u2010-\u2015\u2043\u2212\u2e3a\u2e3b]"
QUOTE = r'["`\u00ab\u00bb\u02bc\u2018-\u201f\u2032\u2039\u203a]'
SPACE = r"\t-\r\u0085\u00a0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000"
INDEX = {
    "sqlite": [
        "DROP TRIGGER IF EXISTS audit_search_insert",
        "INSERT INTO audit_search (audit_search) VALUES ('delete-all')",
        "INSERT INTO audit_search (rowid, folded) "
        "SELECT id, vulog_plain(folded) FROM ledger_record",
        "CREATE TRIGGER audit_search_insert AFTER INSERT ON ledger_record BEGIN "
        "INSERT INTO audit_search (rowid, folded) VALUES (NEW.id, vulog_plain(NEW.folded)); END",
    ],
    "postgresql": [
        "CREATE OR REPLACE FUNCTION vulog_plain(text) RETURNS text "
        "LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT "
        "regexp_replace(regexp_replace(regexp_replace(regexp_replace($1, "
        f"'{INVISIBLE}', '', 'g'), '{DASH}', '-', 'g'), '{QUOTE}', '''', 'g'), "
        f"'[ {SPACE}]{{2,}}|[{SPACE}]', ' ', 'g') $$",
        "DROP INDEX audit_search",
        "CREATE INDEX audit_search ON ledger_record USING gin (vulog_plain(folded) gin_trgm_ops) "
        "WITH (gin_pending_list_limit = 128)",
        "ANALYZE ledger_record",
    ],
}


def build_index(_apps: Any, editor: Any) -> None:
    for statement in INDEX[editor.connection.vendor]:
        editor.execute(statement, params=None)


class Migration(migrations.Migration):
    dependencies = [("audit", "0003_alarm_mail")]

    operations = [migrations.RunPython(build_index)]
