from importlib import import_module

from django.apps import AppConfig


class FaultsConfig(AppConfig):
    name = "faults"

    def ready(self) -> None:
        import_module("faults.checks")
        import_module("faults.guards")
