from django.apps import AppConfig
from django.core import checks

from vulog.operations.database_tls import check_database_tls


class OperationsConfig(AppConfig):
    name = "vulog.operations"

    def ready(self) -> None:
        checks.register(check_database_tls)
