from celery.signals import task_postrun
from django.apps import AppConfig
from django.core.signals import request_finished
from django.db.backends.signals import connection_created

from vulog.database.write_ahead_log import checkpoint_if_due, stop_automatic_checkpoints


class LedgerConfig(AppConfig):
    name = "vulog.ledger"

    def ready(self) -> None:
        from vulog.ledger.chain import open_books
        from vulog.rulebook.loader import rulebooks_loaded

        rulebooks_loaded.connect(open_books)
        connection_created.connect(stop_automatic_checkpoints)
        request_finished.connect(checkpoint_if_due)
        task_postrun.connect(checkpoint_if_due)
