from importlib import import_module
from pkgutil import iter_modules

from django.apps import AppConfig
from django.db.models.signals import post_migrate


class LogbookConfig(AppConfig):
    name = "vulog.logbook"

    def ready(self) -> None:
        from vulog.logbook import guards
        from vulog.logbook.owed.rounds import carry_on
        from vulog.logbook.state.rebuild import rebuild_after_migrating, rebuild_outdated
        from vulog.rulebook.loader import rulebooks_loaded
        from vulog.watch.findings import expectation_waived

        expectation_waived.connect(carry_on)
        post_migrate.connect(rebuild_after_migrating, sender=self)
        rulebooks_loaded.connect(rebuild_outdated)
        for module in iter_modules(guards.__path__, f"{guards.__name__}."):
            import_module(module.name)
