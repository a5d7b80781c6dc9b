from importlib import import_module
from pkgutil import iter_modules

from django.apps import AppConfig


class LogbookConfig(AppConfig):
    name = "vulog.logbook"

    def ready(self) -> None:
        from vulog.logbook import guards

        for module in iter_modules(guards.__path__, f"{guards.__name__}."):
            import_module(module.name)
