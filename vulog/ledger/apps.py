from django.apps import AppConfig


class LedgerConfig(AppConfig):
    name = "vulog.ledger"

    def ready(self) -> None:
        from vulog.ledger.chain import open_books
        from vulog.rulebook.loader import rulebooks_loaded

        rulebooks_loaded.connect(open_books)
