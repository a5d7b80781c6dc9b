import datetime

import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("ledger", "0004_record_marks"),
        ("logbook", "0002_train_phone"),
        ("network", "0002_temporary_password"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Claim",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("kind", models.SlugField(db_index=False)),
                ("spots", models.JSONField(help_text="See vulog.network.tracks.")),
                ("starts_at", models.DateTimeField()),
                (
                    "way",
                    models.JSONField(
                        default=list, help_text="The places still ahead, in running order."
                    ),
                ),
                ("wrong_track", models.BooleanField(default=False)),
                (
                    "entered",
                    models.BooleanField(default=False, help_text="The train is known to be on it."),
                ),
                (
                    "lapses_at",
                    models.DateTimeField(
                        default=datetime.datetime(9000, 1, 1, 0, 0, tzinfo=datetime.UTC)
                    ),
                ),
                (
                    "keeps",
                    models.BooleanField(
                        default=False, help_text="No run's claim on its spots lapses."
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Hold",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("kind", models.SlugField(db_index=False)),
                ("train", models.CharField(max_length=12)),
            ],
        ),
        migrations.CreateModel(
            name="Notice",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("kind", models.SlugField(db_index=False)),
                ("spots", models.JSONField()),
                ("starts_at", models.DateTimeField()),
                (
                    "key",
                    models.CharField(
                        help_text="It changes when the item's facts do.", max_length=200
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Run",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("ref", models.CharField(help_text="That of its first entry.", max_length=120)),
                ("number", models.CharField(max_length=12)),
                (
                    "former_numbers",
                    models.JSONField(default=list, help_text="Those it had on this run."),
                ),
                (
                    "came_as",
                    models.CharField(
                        blank=True, help_text="The run that it goes on from.", max_length=12
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("planned", "várható"),
                            ("announced", "bejelentve"),
                            ("authorised", "engedélyt kapott"),
                            ("under-way", "úton van"),
                            ("standing", "áll"),
                            ("ended", "leközlekedett"),
                            ("cancelled", "elmarad"),
                        ],
                        default="planned",
                        max_length=10,
                    ),
                ),
                (
                    "cancelled",
                    models.BooleanField(
                        default=False, help_text="It may still be out on the line."
                    ),
                ),
                ("rescue", models.BooleanField(default=False)),
                ("origin", models.SlugField(blank=True, db_index=False)),
                (
                    "place",
                    models.SlugField(
                        blank=True, db_index=False, help_text="Where it stands or last was."
                    ),
                ),
                ("destination", models.SlugField(blank=True, db_index=False)),
                (
                    "reported",
                    models.BooleanField(default=False, help_text="It has been seen on the line."),
                ),
                ("secured", models.BooleanField(default=False)),
                ("moved_at", models.DateTimeField(null=True)),
                ("checked_in_at", models.DateTimeField(null=True)),
                ("phone", models.CharField(blank=True, help_text="The driver's.", max_length=40)),
                ("ready_at", models.DateTimeField(null=True)),
                ("granted_at", models.DateTimeField(null=True)),
                ("announced_at", models.DateTimeField(null=True)),
                ("expected_departure", models.DateTimeField(null=True)),
                (
                    "told",
                    models.JSONField(
                        default=list, help_text="The keys of the notices that its crew has."
                    ),
                ),
                ("began_at", models.DateTimeField()),
                ("changed_at", models.DateTimeField()),
                (
                    "until",
                    models.DateTimeField(
                        help_text="When it ended, or lapses with no further news."
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="RunEntry",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.CharField(max_length=12)),
                ("at", models.DateTimeField()),
            ],
        ),
        migrations.CreateModel(
            name="StateEdition",
            fields=[
                (
                    "line",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="network.line",
                    ),
                ),
                ("edition", models.CharField(max_length=80)),
            ],
        ),
        migrations.AddIndex(
            model_name="custody",
            index=models.Index(fields=["line", "closed_at"], name="custody_end"),
        ),
        migrations.AddIndex(
            model_name="custody",
            index=models.Index(fields=["asset", "closed_at"], name="custody_history"),
        ),
        migrations.AddIndex(
            model_name="openitem",
            index=models.Index(fields=["line", "closed_at"], name="item_end"),
        ),
        migrations.AddIndex(
            model_name="shift",
            index=models.Index(fields=["line", "closed_at"], name="shift_end"),
        ),
        migrations.AddField(
            model_name="claim",
            name="entry",
            field=models.ForeignKey(
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="ledger.record",
            ),
        ),
        migrations.AddField(
            model_name="claim",
            name="item",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="claims",
                to="logbook.openitem",
            ),
        ),
        migrations.AddField(
            model_name="claim",
            name="line",
            field=models.ForeignKey(
                db_index=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="network.line",
            ),
        ),
        migrations.AddField(
            model_name="hold",
            name="item",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="holds",
                to="logbook.openitem",
            ),
        ),
        migrations.AddField(
            model_name="notice",
            name="item",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="notices",
                to="logbook.openitem",
            ),
        ),
        migrations.AddField(
            model_name="run",
            name="grant",
            field=models.ForeignKey(
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="ledger.record",
            ),
        ),
        migrations.AddField(
            model_name="run",
            name="last",
            field=models.ForeignKey(
                db_index=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="ledger.record",
            ),
        ),
        migrations.AddField(
            model_name="run",
            name="line",
            field=models.ForeignKey(
                db_index=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="network.line",
            ),
        ),
        migrations.AddField(
            model_name="run",
            name="moved_by",
            field=models.ForeignKey(
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="ledger.record",
            ),
        ),
        migrations.AddField(
            model_name="run",
            name="permit",
            field=models.ForeignKey(
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="ledger.record",
            ),
        ),
        migrations.AddField(
            model_name="claim",
            name="run",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="claims",
                to="logbook.run",
            ),
        ),
        migrations.AddField(
            model_name="runentry",
            name="line",
            field=models.ForeignKey(
                db_index=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="network.line",
            ),
        ),
        migrations.AddField(
            model_name="runentry",
            name="record",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="ledger.record"
            ),
        ),
        migrations.AddField(
            model_name="runentry",
            name="run",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="entries",
                to="logbook.run",
            ),
        ),
        migrations.DeleteModel(
            name="Train",
        ),
        migrations.AddIndex(
            model_name="run",
            index=models.Index(fields=["line", "number", "changed_at"], name="run_number"),
        ),
        migrations.AddIndex(
            model_name="run",
            index=models.Index(fields=["line", "until"], name="run_until"),
        ),
        migrations.AddIndex(
            model_name="runentry",
            index=models.Index(fields=["line", "number", "at"], name="run_entry_number"),
        ),
        migrations.AddIndex(
            model_name="claim",
            index=models.Index(fields=["line", "kind", "lapses_at"], name="claim_lapse"),
        ),
    ]
