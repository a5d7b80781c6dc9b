import django.db.models.deletion
from django.db import migrations, models

from vulog.ledger.triggers import append_only


class Migration(migrations.Migration):
    dependencies = [
        ("ledger", "0004_record_marks"),
    ]

    operations = [
        migrations.CreateModel(
            name="TimeStamp",
            fields=[
                (
                    "checkpoint",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="time_stamp",
                        serialize=False,
                        to="ledger.checkpoint",
                    ),
                ),
                ("token", models.BinaryField(help_text="RFC 3161, in DER.")),
            ],
        ),
        append_only("ledger_timestamp", unique=[["checkpoint_id"]]),
    ]
