from django.apps import AppConfig


class AuditConfig(AppConfig):
    name = "vulog.audit"

    def ready(self) -> None:
        from vulog.audit.verification.checkpointing import checkpoint_handover
        from vulog.logbook.signals import entry_written

        entry_written.connect(checkpoint_handover)
