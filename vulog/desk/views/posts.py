from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from vulog.desk.access import Seat
from vulog.logbook.access import person_of
from vulog.logbook.models import Shift
from vulog.network.models import Post, Role
from vulog.watch.models import Finding


def home(request: HttpRequest) -> HttpResponse:
    """Straight to the desk when there is no doubt which one. An inspector gets the overview."""
    person = person_of(request)
    if person.role == Role.ADMINISTRATOR:
        return redirect("office:home")
    if person.role == Role.INSPECTOR and person.posts.exists():
        return redirect("audit:overview")
    serving = Shift.objects.filter(person=person, closed_at=None).values_list("post", flat=True)
    posts = list(serving[:2]) or list(person.posts.values_list("slug", flat=True)[:2])
    return redirect("desk:desk", posts[0]) if len(posts) == 1 else redirect("desk:posts")


def choose(request: HttpRequest) -> HttpResponse:
    person = person_of(request)
    if person.role == Role.ADMINISTRATOR:
        return redirect("office:home")
    shifts = {s.post_id: s for s in Shift.objects.filter(closed_at=None).select_related("person")}
    serving = [slug for slug, shift in shifts.items() if shift.person_id == person.pk]
    mine = Q(slug__in=person.posts.values("slug")) | Q(slug__in=serving)
    posts = list(Post.objects.filter(mine).select_related("line"))
    found = Finding.objects.filter(post__in=posts, closed_at=None).values_list("post")
    findings = dict(found.annotate(Count("pk")))
    # A line has dozens of crossings, and they would bury its stations.
    idle = {post.slug for post in posts if post.kind == Post.FLAGMAN} - {*shifts, *findings}
    posts.sort(key=lambda post: (post.line_id, post.slug in idle))
    rows = [
        {
            "post": post,
            "shift": shifts.get(post.slug),
            "seat": Seat.of(person, shifts.get(post.slug)),
            "findings": findings.get(post.slug, 0),
            "is_idle_crossing": post.slug in idle,
        }
        for post in posts
    ]
    return render(request, "desk/posts.html", {"rows": rows})
