from django.db import migrations

from vulog.ledger.triggers import append_only


class Migration(migrations.Migration):
    dependencies = [("ledger", "0001_initial")]

    operations = [
        append_only(
            "ledger_record", unique=[["id"], ["book_id", "number"], ["amends_id"], ["key"]]
        ),
        append_only("ledger_storedfile", unique=[["sha256"]]),
    ]
