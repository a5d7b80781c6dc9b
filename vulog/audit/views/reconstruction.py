from datetime import timedelta
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from vulog import clock
from vulog.audit.filtering import Territory
from vulog.audit.reconstruction.comparison import compared, findings_open_at
from vulog.audit.reconstruction.partner_books import Joint, side_by_side
from vulog.audit.reconstruction.past_state import states_at
from vulog.audit.reconstruction.train_story import days_of, hazards_during, story_of
from vulog.audit.results.shown import show
from vulog.audit.views.frame import page, period_scope, workspace
from vulog.clock.typed_times import read_moment, season_of, show_time
from vulog.ledger.models import BookKind
from vulog.logbook.models import Shift
from vulog.network.models import Post
from vulog.refusals import Invalid
from vulog.watch.models import Expectation

TONES = {
    Joint.ON_TIME: "ok",
    Joint.LATE: "warn",
    Joint.WAIVED: "warn",
    Joint.MISMATCH: "danger",
    Joint.MISSING: "danger",
}


@require_safe
@workspace
def pairs(request: HttpRequest, territory: Territory) -> HttpResponse:
    usual = _latest_partners(territory)
    left, right = (request.GET.get(side) or usual[side] for side in ("left", "right"))
    only_pairs = "only" in request.GET
    days = {name: request.GET.get(name, "") for name in ("from", "to")}
    context: dict[str, Any] = {
        "posts": territory.posts.values(),
        "typed": {"left": left, "right": right, "only": only_pairs, **days},
    }
    try:
        asked = {"post": [left, right], "book": [BookKind.TRAFFIC, BookKind.FAULT], **days}
        scope = period_scope(territory, asked, usual=1, most=7)
        if left == right:
            raise Invalid({"right": _("Két különböző szolgálati helyet válasszon.")})
    except Invalid as invalid:
        errors = invalid.errors if len(territory.posts) > 1 else {}
        return page(request, "pairs", "pairs", context | {"errors": errors})
    context["typed"] |= {"from": str(scope.first), "to": str(scope.last)}
    context["sides"] = [territory.posts[left], territory.posts[right]]
    context["rows"] = [
        {
            "left": row.left and show(row.left, territory),
            "right": row.right and show(row.right, territory),
            "joint": row.joint and row.joint.label,
            "tone": TONES.get(row.joint) if row.joint else "",
            "due_at": row.due_at,
        }
        for row in side_by_side(scope)
        if row.joint or not only_pairs
    ]
    return page(request, "pairs", "pairs", context)


def _latest_partners(territory: Territory) -> dict[str, str]:
    posts = list(territory.posts)
    links = Expectation.objects.filter(
        kind=Expectation.Kind.COUNTER_ENTRY, post__in=posts, partner__in=posts
    )
    latest = links.order_by("-pk").values_list("partner", "post").first() or (posts * 2)[:2]
    return dict(zip(("left", "right"), latest, strict=True))


@require_safe
@workspace
def train(request: HttpRequest, territory: Territory) -> HttpResponse:
    typed = {name: request.GET.get(name, "") for name in ("train", "from")}
    context: dict[str, Any] = {"typed": typed}
    try:
        scope = territory.scope(typed)
    except Invalid as invalid:
        return page(request, "train", "train", context | {"errors": invalid.errors})
    days = days_of(scope) if scope.train else []
    if days:
        day = scope.first or days[0]
        story = story_of(scope, day)
        numbers = {number for record in story for number in record.body["trains"]}
        context |= {
            "day": day,
            "days": days,
            "records": [show(record, territory) for record in story],
            "others": sorted(numbers - {scope.train}),
            "hazards": hazards_during(story, scope),
        }
    return page(request, "train", "train", context | {"number": scope.train})


def _latest_line(territory: Territory) -> str:
    shifts = Shift.objects.filter(post__in=list(territory.posts)).order_by("-pk")
    return shifts.values_list("post__line", flat=True).first() or next(iter(territory.catalogs))


@require_safe
@workspace
def moment(request: HttpRequest, territory: Territory) -> HttpResponse:
    line = request.GET.get("line") or _latest_line(territory)
    if line not in territory.catalogs:
        raise Http404
    at, catalog = request.GET.get("at", "").strip(), territory.catalogs[line]
    lines = [catalog.atlas.line for catalog in territory.catalogs.values()]
    context: dict[str, Any] = {"railway_lines": lines, "typed": {"line": line, "at": at}}
    if not at:
        return page(request, "moment", "moment", context)
    try:
        minute = read_moment(at, near=clock.now())
        if minute > clock.now():
            raise ValueError(_("Ez az időpont még nem jött el. Írja elé a napot is."))
    except ValueError as error:
        return page(request, "moment", "moment", context | {"errors": {"at": str(error)}})
    posts = [slug for slug in catalog.atlas.posts if slug in territory.posts]
    context |= {
        "minute": minute,
        "season": season_of(minute),
        "steps": [
            (f"{minutes:+}", show_time(step, near=minute + timedelta(days=1)))
            for minutes in (-10, -1, 1, 10)
            if (step := minute + timedelta(minutes=minutes)) <= clock.now()
        ],
        "groups": compared(*states_at(line, posts, minute), catalog),
        "findings": findings_open_at(posts, minute),
        "unread": [
            post
            for post in catalog.atlas.posts.values()
            if not (post.slug in posts or post.retired or post.kind == Post.FLAGMAN)
        ],
    }
    return page(request, "moment", "moment", context)
