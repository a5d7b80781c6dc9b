from django.db import migrations

from vulog.ledger.triggers import append_only


class Migration(migrations.Migration):
    dependencies = [("orders", "0001_initial")]

    operations = [
        append_only(
            "orders_order",
            unique=[["record_id"], ["code"], ["draft"], ["post_id", "year", "number"]],
        )
    ]
