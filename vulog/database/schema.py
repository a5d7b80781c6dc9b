"""Runs the migrations, and tells whether any are left."""

from collections.abc import Collection

from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor


def is_migrated() -> bool:
    executor = MigrationExecutor(connection)
    return not executor.migration_plan(executor.loader.graph.leaf_nodes())


def migrate() -> None:
    call_command("migrate", verbosity=0, interactive=False, skip_checks=True)


def apply_only(wanted: Collection[tuple[str, str]]) -> None:
    """Applies those of these migrations that the database lacks."""
    executor = MigrationExecutor(connection)
    whole_plan = executor.migration_plan(executor.loader.graph.leaf_nodes())
    plan = [step for step in whole_plan if (step[0].app_label, step[0].name) in wanted]
    executor.migrate(targets=None, plan=plan)
