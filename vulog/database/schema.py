"""Runs the migrations. On a database with no tables it takes a fraction of `migrate`'s time.

After each step, `migrate` makes anew the class of every model that is linked to the changed one,
however distantly, and here nearly all are linked. A step that only adds needs none of that.
"""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import Any

from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.state import ProjectState


def is_migrated() -> bool:
    executor = MigrationExecutor(connection)
    return not executor.migration_plan(executor.loader.graph.leaf_nodes())


def migrate() -> None:
    executor = MigrationExecutor(connection)
    if not executor.loader.applied_migrations:
        apply_only(executor.loader.graph.nodes.keys())
    # Even with nothing left to apply, as apps wait for its signal.
    call_command("migrate", verbosity=0, interactive=False, skip_checks=True)


def apply_only(wanted: Collection[tuple[str, str]]) -> None:
    """Applies those of these migrations that the database lacks."""
    executor = MigrationExecutor(connection)
    loader = executor.loader
    whole_plan = executor.migration_plan(loader.graph.leaf_nodes())
    plan = [step for step in whole_plan if (step[0].app_label, step[0].name) in wanted]
    state = None if loader.applied_migrations else _GrowingState(real_apps=loader.unmigrated_apps)
    executor.migrate(targets=None, plan=plan, state=state)


class _GrowingState(ProjectState):
    _only_adding = False

    def add_model(self, *arguments: Any, **options: Any) -> None:
        with self._adding():
            super().add_model(*arguments, **options)

    def add_field(self, *arguments: Any, **options: Any) -> None:
        with self._adding():
            super().add_field(*arguments, **options)

    def reload_model(self, app_label: str, model_name: str, delay: bool = False) -> None:
        # Django asks for a delay when a step, such as a new index, concerns no other model.
        if (self._only_adding or delay) and "apps" in vars(self):
            # `RunPython` sees this mark, and has all the classes made anew before it uses any.
            self.is_delayed = True
            self.apps.unregister_model(app_label, model_name)
            self.apps.render_multiple([self.models[app_label, model_name]])
        else:
            super().reload_model(app_label, model_name, delay)

    @contextmanager
    def _adding(self) -> Iterator[None]:
        self._only_adding = True
        try:
            yield
        finally:
            self._only_adding = False
