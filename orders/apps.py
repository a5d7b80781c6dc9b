import warnings

from django.apps import AppConfig
from django.core import checks


class OrdersConfig(AppConfig):
    name = "orders"

    def ready(self) -> None:
        from orders.catalog.loader import load_templates
        from orders.document.certificate import check_certificate
        from vulog.rulebook.loader import rulebooks_loaded

        rulebooks_loaded.connect(load_templates)
        checks.register(check_certificate)
        # pyHanko imports a kind of key that no seal of ours uses.
        warnings.filterwarnings("ignore", "DSA is deprecated", module="pyhanko")
