from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("rulebook", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="counterentryrule",
            name="asks_when",
            field=models.TextField(blank=True, default=""),
        ),
        migrations.AddField(
            model_name="followuprule",
            name="before",
            field=models.IntegerField(default=0),
        ),
        migrations.AddField(
            model_name="followuprule",
            name="each",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="followuprule",
            name="earlier",
            field=models.IntegerField(default=0),
        ),
        migrations.AddField(
            model_name="followuprule",
            name="ended_by",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="followuprule",
            name="or_in",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="followuprule",
            name="while_staffed",
            field=models.SlugField(blank=True, db_index=False, default=""),
        ),
        migrations.AddField(
            model_name="guardrule",
            name="called",
            field=models.SlugField(blank=True, db_index=False, default="", help_text="In records."),
        ),
    ]
