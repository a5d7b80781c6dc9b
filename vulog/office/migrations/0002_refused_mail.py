from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("office", "0001_initial"),
    ]

    operations = [
        migrations.AlterField(
            model_name="escalation",
            name="status",
            field=models.CharField(
                choices=[
                    ("waiting", "küldésre vár"),
                    ("no-server", "nem küldhető: nincs levelezőkiszolgáló"),
                    ("no-address", "nem küldhető: nincs megadva a felettes címe"),
                    ("failed", "nem sikerült, újrapróbálja"),
                    ("refused", "a levelezőkiszolgáló végleg elutasította"),
                    ("sent", "elküldve"),
                    ("withdrawn", "nem ment el: közben lezárták"),
                ],
                default="waiting",
                max_length=12,
            ),
        ),
    ]
