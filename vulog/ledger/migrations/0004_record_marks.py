import json

import django.db.models.deletion
from django.apps.registry import Apps
from django.db import migrations, models
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

from vulog.ledger.entry import marks_of
from vulog.ledger.triggers import append_only


def mark_stored_records(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    records, marks = apps.get_model("ledger", "Record"), apps.get_model("ledger", "RecordMark")
    last = 0
    while batch := list(
        records.objects.filter(pk__gt=last).order_by("pk").values_list("pk", "canonical")[:5000]
    ):
        marks.objects.bulk_create(
            marks(record_id=pk, mark=mark) for pk, text in batch for mark in _marks_in(text)
        )
        last = batch[-1][0]
    if editor.connection.vendor == "postgresql":
        # A table whose foreign keys still wait to be checked cannot be altered.
        editor.connection.check_constraints()


def _marks_in(text: str) -> list[str]:
    try:
        return sorted(marks_of(json.loads(text)))
    except (ValueError, KeyError, TypeError, AttributeError):
        # A damaged record must not stop an upgrade. Verification names it.
        return []


class Migration(migrations.Migration):
    dependencies = [("ledger", "0003_checkpoints")]

    operations = [
        migrations.CreateModel(
            name="RecordMark",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("mark", models.CharField(max_length=20)),
                (
                    "record",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="marks",
                        to="ledger.record",
                    ),
                ),
            ],
            options={
                "indexes": [models.Index(fields=["mark", "record"], name="records_by_mark")],
                "constraints": [
                    models.UniqueConstraint(fields=("record", "mark"), name="marked_once")
                ],
            },
        ),
        migrations.RunPython(mark_stored_records),
        append_only("ledger_recordmark", [["id"], ["record_id", "mark"]]),
    ]
