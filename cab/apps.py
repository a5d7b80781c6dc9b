from django.apps import AppConfig


class CabConfig(AppConfig):
    name = "cab"

    def ready(self) -> None:
        from cab.order_hooks import entrance_on_paper, refuse_cancelling_what_was_read
        from orders import extensions

        extensions.PANELS.append("cab/order_panel.html")
        extensions.CREW_CODES.append(entrance_on_paper)
        extensions.order_cancelled.connect(refuse_cancelling_what_was_read)
