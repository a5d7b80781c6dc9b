from typing import Any

from django.core.management import BaseCommand

from vulog.ledger.checkpoints import checkpoint_file, newest_of
from vulog.ledger.models import Checkpoint


class Command(BaseCommand):
    help = "Prints every book's newest checkpoint, as a file to keep away from this server."

    def handle(self, *args: Any, **options: Any) -> None:
        self.stdout.write(checkpoint_file(newest_of(Checkpoint.objects.all())).decode())
