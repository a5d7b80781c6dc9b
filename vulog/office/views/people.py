from collections.abc import Callable
from functools import partial
from typing import Any

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.core.paginator import Paginator
from django.forms import Form
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from vulog import clock
from vulog.accounts import credentials
from vulog.ledger.models import Record
from vulog.network.administrators import for_administrators
from vulog.network.models import Person, Post
from vulog.office import people, staff_import, staff_table
from vulog.office.exams import examined_rulebooks, set_exams
from vulog.office.forms import ExamsForm, NewPersonForm, PasswordForm, ProfileForm
from vulog.office.profiles import Profile
from vulog.office.views.page import saved, sent, show
from vulog.tables.uploads import handle_upload
from vulog.tables.writing import table_response
from vulog.text.hungarian import fold

PAGE = 100


@for_administrators
def home(request: HttpRequest, by: Person) -> HttpResponse:
    words = fold(request.GET.get("q", "")).split()
    everyone = Person.objects.prefetch_related("posts", "qualifications")
    found = [person for person in everyone if all(word in _searched(person) for word in words)]
    found.sort(key=lambda person: (not person.is_active, fold(person.name)))
    page = Paginator(found, PAGE).get_page(request.GET.get("page"))
    return show(request, "people", "people", page=page, today=clock.local(clock.now()).date())


@for_administrators
def new_person(request: HttpRequest, by: Person) -> HttpResponse:
    form = NewPersonForm(sent(request, "profile"))

    def add(key: str) -> Record:
        username = form.cleaned_data["username"]
        return people.add_person(by=by, username=username, profile=form.profile, key=key)

    if saved(request, form, add):
        added = Person.objects.get(username=form.cleaned_data["username"].lower())
        return redirect("office:person", added.pk)
    return show(request, "new_person", "people", form=form)


@for_administrators
def person(request: HttpRequest, by: Person, pk: int) -> HttpResponse:
    one = get_object_or_404(Person, pk=pk)
    form = ProfileForm(sent(request, "profile"), initial=Profile.of(one).content)
    exams = ExamsForm(one, sent(request, "exams"))
    password = PasswordForm(sent(request, "password"))
    activity = Form(sent(request, "activity"))
    whom: dict[str, Any] = {"by": by, "person": one}
    actions: dict[Form, Callable[[str], Record | None]] = {
        form: lambda key: people.change_person(**whom, profile=form.profile, key=key),
        exams: lambda key: set_exams(**whom, exams=exams.cleaned_data, key=key),
        password: lambda key: people.reset_password(
            **whom, password=password.cleaned_data["password"], key=key
        ),
        activity: lambda key: people.set_active(**whom, active="active" in request.POST, key=key),
    }
    if any(saved(request, each, action) for each, action in actions.items()):
        if one == by:
            update_session_auth_hash(request, one)
        return redirect("/" if one == by and one.role != by.role else request.path)
    forms = {"form": form, "exams": exams, "password": password, "activity": activity}
    second_factor = credentials.second_factor_of(one)
    return show(request, "person", "people", person=one, second_factor=second_factor, **forms)


@require_POST
@for_administrators
def unlock(request: HttpRequest, by: Person, pk: int) -> HttpResponse:
    credentials.unlock(by=by, person=get_object_or_404(Person, pk=pk))
    messages.success(request, _("Újra próbálkozhat a belépéssel."))
    return redirect("office:person", pk)


@require_POST
@for_administrators
def remove_second_factor(request: HttpRequest, by: Person, pk: int) -> HttpResponse:
    credentials.remove_second_factor(by=by, person=get_object_or_404(Person, pk=pk))
    messages.success(request, _("A kétlépcsős belépés ki van kapcsolva."))
    return redirect("office:person", pk)


@for_administrators
def from_file(request: HttpRequest, by: Person) -> HttpResponse:
    upload = handle_upload(request, partial(staff_import.import_staff, by=by))
    if staff := upload.imported:
        done = _("Betöltve. Új vagy módosult személy: %(changed)d, változatlan: %(unchanged)d.")
        messages.success(request, done % {"changed": staff.changed, "unchanged": staff.unchanged})
        return redirect("office:home")
    return show(
        request,
        "staff_import",
        "import",
        upload=upload,
        max_rows=staff_import.MAX_ROWS,
        rulebooks=examined_rulebooks().values(),
        posts=Post.objects.filter(retired=False).exclude(kind=Post.FLAGMAN),
    )


@for_administrators
def sample(request: HttpRequest, by: Person, extension: str) -> FileResponse:
    return table_response("szemelyzet-minta", extension, staff_table.sample_rows())


def _searched(person: Person) -> str:
    posts = " ".join(post.name for post in person.posts.all())
    return fold(f"{person.name} {person.username} {person.get_role_display()} {posts}")
