from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from cab.models import Switch
from vulog.network.models import Post
from vulog.office.posts import switch_cab_from_shell


class Command(BaseCommand):
    help = "Turns delivery to the cab on or off for posts, and lists those that have it on."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--on", nargs="+", default=[], metavar="POST")
        parser.add_argument("--off", nargs="+", default=[], metavar="POST")

    def handle(self, *args: Any, **options: Any) -> None:
        on, off = set(options["on"]), set(options["off"])
        posts = Post.objects.filter(retired=False).in_bulk(on | off)
        if unknown := sorted((on | off) - set(posts)):
            raise CommandError(f"There is no such post: {', '.join(unknown)}. Nothing was changed.")
        if both := sorted(on & off):
            raise CommandError(f"Both --on and --off name {', '.join(both)}. Nothing was changed.")
        for slug, post in sorted(posts.items()):
            switch_cab_from_shell(post, on=slug in on)
        having = Switch.objects.order_by("post_id").values_list("post", flat=True)
        self.stdout.write(f"Delivery to the cab is on at: {', '.join(having) or 'no post'}.")
