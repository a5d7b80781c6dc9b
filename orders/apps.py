import warnings

from django.apps import AppConfig
from django.core import checks


class OrdersConfig(AppConfig):
    name = "orders"

    def ready(self) -> None:
        from orders.actions.follow_log import follow_amendment
        from orders.catalog.loader import load_templates
        from orders.document.certificate import check_certificate
        from orders.for_the_logbook import lapsed_deliveries, order_matters, withdrawal_warnings
        from vulog.logbook import signals
        from vulog.rulebook.loader import rulebooks_loaded

        rulebooks_loaded.connect(load_templates)
        signals.entry_written.connect(follow_amendment)
        signals.lapsed_wanted.connect(lapsed_deliveries)
        signals.warnings_wanted.connect(withdrawal_warnings)
        signals.matters_wanted.connect(order_matters)
        checks.register(check_certificate)
        # pyHanko imports a kind of key that no seal of ours uses.
        warnings.filterwarnings("ignore", "DSA is deprecated", module="pyhanko")
