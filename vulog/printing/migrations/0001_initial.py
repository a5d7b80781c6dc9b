import uuid

import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("network", "0003_place_aliases"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="PrintJob",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, primary_key=True, serialize=False)),
                (
                    "kind",
                    models.CharField(help_text="A key of the setting PRINTOUTS.", max_length=30),
                ),
                (
                    "query",
                    models.CharField(help_text="Its arguments, as in an address.", max_length=200),
                ),
                ("title", models.TextField()),
                ("file_name", models.CharField(blank=True, max_length=255)),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("queued", "sorra vár"),
                            ("running", "készül"),
                            ("done", "letölthető"),
                            ("cancelled", "megszakítva"),
                            ("failed", "nem sikerült"),
                        ],
                        default="queued",
                        max_length=10,
                    ),
                ),
                (
                    "failure",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("rights", "A kért naplók egy részéhez már nincs hozzáférése."),
                            (
                                "storage",
                                "A fájl nem írható, talán betelt a lemez. Szóljon a rendszergazdának.",
                            ),
                            ("interrupted", "Többször félbeszakadt. Próbálja rövidebb időszakkal."),
                            ("unexpected", "Váratlan hiba történt. Szóljon a rendszergazdának."),
                        ],
                        max_length=20,
                    ),
                ),
                (
                    "run",
                    models.PositiveSmallIntegerField(
                        default=0, help_text="Only the latest may finish it."
                    ),
                ),
                ("percent", models.PositiveSmallIntegerField(default=0)),
                (
                    "touched_at",
                    models.DateTimeField(help_text="When it was queued, last alive, or finished."),
                ),
                (
                    "person",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "post",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="network.post",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("status__in", ["queued", "running"])),
                        fields=("person", "post", "kind", "query"),
                        name="one_unfinished_print",
                    )
                ],
            },
        ),
    ]
