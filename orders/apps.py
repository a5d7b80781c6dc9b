import warnings

from django.apps import AppConfig


class OrdersConfig(AppConfig):
    name = "orders"

    def ready(self) -> None:
        from orders.loading import load_templates
        from vulog.rulebook.loader import rulebooks_loaded

        rulebooks_loaded.connect(load_templates)
        # pyHanko imports a kind of key that no seal of ours uses.
        warnings.filterwarnings("ignore", "DSA is deprecated", module="pyhanko")
