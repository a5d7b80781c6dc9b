from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("ledger", "0006_amendment_time"),
        ("network", "0003_place_aliases"),
        ("orders", "0003_draft_passed_by"),
    ]

    operations = [
        migrations.AddIndex(
            model_name="order",
            index=models.Index(fields=["post", "live_until"], name="order_live_at_post"),
        ),
    ]
