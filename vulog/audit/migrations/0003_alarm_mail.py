from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("audit", "0002_search_index"),
    ]

    operations = [
        migrations.AddField(
            model_name="dailyaudit",
            name="mailed_at",
            field=models.DateTimeField(help_text="When its faults were sent out.", null=True),
        ),
    ]
