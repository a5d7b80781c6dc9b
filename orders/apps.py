import warnings

from django.apps import AppConfig
from django.core import checks


class OrdersConfig(AppConfig):
    name = "orders"

    def ready(self) -> None:
        from orders.actions.follow_log import follow_amendment
        from orders.catalog.loader import load_templates
        from orders.document.certificate import check_certificate
        from vulog.logbook.signals import entry_written
        from vulog.rulebook.loader import rulebooks_loaded

        rulebooks_loaded.connect(load_templates)
        entry_written.connect(follow_amendment)
        checks.register(check_certificate)
        # pyHanko imports a kind of key that no seal of ours uses.
        warnings.filterwarnings("ignore", "DSA is deprecated", module="pyhanko")
