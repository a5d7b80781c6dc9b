from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("ledger", "0005_time_stamps"),
        ("network", "0003_place_aliases"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddIndex(
            model_name="record",
            index=models.Index(
                condition=models.Q(("origin__isnull", False)),
                fields=["recorded_at"],
                name="amendment_time",
            ),
        ),
    ]
