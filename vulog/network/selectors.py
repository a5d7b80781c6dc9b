from django.db.models import QuerySet

from vulog.database.prepared import prepared
from vulog.network.models import Post


def post_named(slug: str) -> Post | None:
    """With its line. Nearly every request begins here."""
    return next(iter(_posts_named(slug)), None)


@prepared
def _posts_named(slug: str) -> QuerySet[Post]:
    return Post.objects.filter(slug=slug).select_related("line")
