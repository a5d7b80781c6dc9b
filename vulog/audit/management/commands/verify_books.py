from typing import Any

from django.core.management import BaseCommand, CommandError

from vulog.audit.daily import audit_now


class Command(BaseCommand):
    help = "Verifies every record of the live books now. Exits 1 if it raises the alarm."

    def handle(self, *args: Any, **options: Any) -> None:
        if faults := audit_now().faults:
            raise CommandError("\n".join(faults.values()))
        self.stdout.write("Every book verifies, and its head is signed.")
