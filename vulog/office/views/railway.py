from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from cab.models import Switch
from vulog.ledger.models import Record
from vulog.network.administrators import for_administrators
from vulog.network.models import Person, Post
from vulog.office.forms import PostForm, TimeLimitForm
from vulog.office.posts import configure_post, settings_of
from vulog.office.time_limits import set_time_limit, time_limits
from vulog.office.views.page import saved, sent, show


@for_administrators
def posts(request: HttpRequest, by: Person) -> HttpResponse:
    in_use = Post.objects.filter(retired=False).select_related("line")
    flagmen = in_use.filter(kind=Post.FLAGMAN)
    stations = in_use.exclude(kind=Post.FLAGMAN)
    with_cab = set(Switch.objects.values_list("post", flat=True))
    return show(request, "posts", "posts", posts=stations, flagmen=flagmen, with_cab=with_cab)


@for_administrators
def post(request: HttpRequest, by: Person, slug: str) -> HttpResponse:
    one = get_object_or_404(Post, slug=slug)
    initial = settings_of(one)
    form = PostForm(sent(request, "post"), initial=initial)

    def configure(key: str) -> Record | None:
        return configure_post(by=by, post=one, key=key, **form.cleaned_data)

    if saved(request, form, configure):
        return redirect("office:posts")
    staff = one.people.filter(is_active=True).order_by("name")
    return show(request, "post", "posts", shown=one, form=form, staff=staff)


@for_administrators
def limits(request: HttpRequest, by: Person) -> HttpResponse:
    ordered = sorted(time_limits().values(), key=lambda limit: limit.rule.duty.rulebook.slug)
    return show(request, "time_limits", "limits", limits=ordered)


@for_administrators
def limit(request: HttpRequest, by: Person, name: str) -> HttpResponse:
    one = time_limits().get(name)
    if one is None:
        raise Http404
    form = TimeLimitForm(sent(request, "limit"), initial={"minutes": one.chosen})

    def set_it(key: str) -> Record | None:
        return set_time_limit(by=by, name=name, key=key, **form.cleaned_data)

    if saved(request, form, set_it):
        return redirect("office:time-limits")
    return show(request, "time_limit", "limits", limit=one, form=form)
