from typing import Any

from django.core.management import BaseCommand

from vulog.logbook.state.rebuild import rebuild_state
from vulog.network.models import Line


class Command(BaseCommand):
    help = "Makes shifts, trains, open items and custody again from the records."

    def handle(self, *args: Any, **options: Any) -> None:
        for line in Line.objects.order_by("slug"):
            rebuild_state(line.slug)
            self.stdout.write(f"{line.slug}: rebuilt")
