from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Barrier

import pytest
from django.db import connection
from django.test import Client
from django.urls import reverse

from tests.support.shifts import PASSWORD, findings, inspector, new_key, person, post, write
from vulog.ledger.models import Record
from vulog.network.models import Person, Role
from vulog.office import urls
from vulog.office.people import add_person, change_person, set_active
from vulog.office.posts import configure_post
from vulog.office.profiles import Profile
from vulog.office.system_book import system_records
from vulog.office.time_limits import set_time_limit
from vulog.refusals import Invalid, NotAllowed
from vulog.watch.selectors import owed_by

LIMIT = "test-line/expected-departure/counter-entry"
PROFILE = {"name": "Nappalos", "role": "dispatcher", "posts": ["also"]}


def send(client, url, form, **fields):
    return client.post(url, {"form": form, "key": new_key(), **fields})


def page_of(someone):
    return f"/office/people/{someone.pk}/"


def test_a_new_person_gets_a_password_and_signs_in(admin, client):
    added = send(client, "/office/people/new/", "profile", username=" Nappalos", **PROFILE)
    send(client, added.url, "password", password=PASSWORD, repeated=PASSWORD)
    login = Client().post("/accounts/login/", {"username": "nappalos", "password": PASSWORD})
    assert login.status_code == 302
    someone = Person.objects.get(username="nappalos")
    assert (someone.may_read(post("also")), someone.has_temporary_password) == (True, True)
    reset, created = system_records()
    assert created.text == (
        "Új fiók: Nappalos (nappalos); szerepkör: forgalmi szolgálattevő; hozzáférést kapott: Alsó."
    )
    assert (reset.kind, reset.author, PASSWORD in reset.canonical) == (
        "password-reset",
        admin,
        False,
    )


def test_a_change_is_recorded_once_with_what_it_replaced(admin, client):
    someone = person("nappalos", "felso")
    for _twice in range(2):
        send(client, page_of(someone), "profile", username="mas", **PROFILE)
    (record,) = system_records()
    assert record.content["changes"] == {
        "name": {"from": someone.name, "to": "Nappalos"},
        "posts": {"from": ["felso"], "to": ["also"]},
    }
    assert Person.objects.get(pk=someone.pk).username == "nappalos"
    assert "hozzáférése megszűnt: Felső" in client.get("/office/system-book/?q=NAPPALOS").text


def test_records_stay_hungarian_for_an_english_interface(admin, client, settings):
    client.cookies[settings.LANGUAGE_COOKIE_NAME] = "en"
    send(client, "/office/people/new/", "profile", username="n", **PROFILE)
    send(client, f"/office/time-limits/{LIMIT}/", "limit", minutes=9)
    limit, added = system_records()
    assert "forgalmi szolgálattevő" in added.text
    assert "Próbavonal; Indulási idő; Ellenbejegyzés" in limit.text


@pytest.mark.parametrize(
    ("field", "wrong"),
    [
        ("username", {"username": "GAZDA"}),
        ("username", {"username": "gаzda"}),
        ("username", {"username": "nappalos."}),
        ("name", {"name": "a\u202eb"}),
        ("email", {"email": "nem cím"}),
        ("email", {"email": "GAZDA@example.org"}),
        ("posts", {"role": "administrator"}),
    ],
)
def test_a_bad_account_is_refused_beside_its_field(admin, client, field, wrong):
    Person.objects.update(email="gazda@example.org")
    page = send(client, "/office/people/new/", "profile", **{"username": "uj"} | PROFILE | wrong)
    assert list(page.context["form"].errors) == [field]
    assert Person.objects.count() == 1


def test_a_weak_password_is_refused(admin, client):
    page = send(client, page_of(admin), "password", password="12345678901", repeated="12345678901")
    assert list(page.context["password"].errors) == ["password"]


@pytest.mark.parametrize("form", ["activity", "password"])
def test_deactivation_and_a_reset_end_the_persons_sessions(admin, client, form):
    someone, theirs = person("nappalos", "also"), Client()
    theirs.force_login(someone)
    assert theirs.get("/posts/also/paper/").status_code == 200
    send(client, page_of(someone), form, password="másik-jelszó-1", repeated="másik-jelszó-1")
    assert theirs.get("/posts/also/paper/").status_code == 302


def test_the_last_administrator_who_can_sign_in_stays(admin):
    add_person(by=admin, username="uj", profile=Profile("Új", Role.ADMINISTRATOR), key=new_key())
    with pytest.raises(NotAllowed, match="utolsó rendszergazda"):
        set_active(by=admin, person=admin, active=False, key=new_key())
    with pytest.raises(Invalid, match="utolsó rendszergazda"):
        change_person(by=admin, person=admin, profile=Profile("G", Role.INSPECTOR), key=new_key())
    person("masik", role=Role.ADMINISTRATOR)
    assert set_active(by=admin, person=admin, active=False, key=new_key())


def test_two_administrators_cannot_remove_each_other_at_once(committed_db):
    pair = [person(name, role=Role.ADMINISTRATOR) for name in ("egyik", "masik")]
    together = Barrier(2)

    def remove(by, other):
        together.wait()
        try:
            return bool(set_active(by=by, person=other, active=False, key=new_key()))
        except NotAllowed:
            return False
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(remove, pair, pair[::-1])) == [False, True]
    assert Person.objects.filter(is_active=True).count() == 1


def test_an_expired_exam_set_here_is_seen_by_the_guard(admin, client, shift):
    someone = person("also", "also")
    send(client, page_of(someone), "exams", **{"exam-test-line": "2026. márc. 1."})
    assert "lejárt" in client.get("/office/").text
    shift.begin("also")
    assert findings() == [("rule-breach", "also", "shift-begin", True)]
    send(client, page_of(someone), "exams")
    assert system_records()[0].content["changes"] == {
        "test-line": {"from": "2026-03-01", "to": None}
    }


def test_a_post_put_on_paper_owes_nothing(admin, client, shift):
    shift.begin("also")
    send(client, "/office/posts/felso/", "post", on_paper="on", supervisor_email="f@example.org")
    write("also", "expected-departure")
    assert list(owed_by(post("felso"))) == []
    assert system_records()[0].text.startswith("Felső: papíron vezeti a könyveit; a felettes")


def test_a_time_limit_holds_for_later_entries_until_it_is_cleared(admin, shift):
    shift.begin("also")
    for train, minutes in (("1", None), ("2", 20), ("3", None)):
        set_time_limit(by=admin, name=LIMIT, minutes=minutes, key=new_key())
        write("also", "expected-departure", train=train)
    allowed = {one.cause.train: one.due_at - one.event_at for one in owed_by(post("felso"))}
    assert allowed == {
        "1": timedelta(minutes=5),
        "2": timedelta(minutes=20),
        "3": timedelta(minutes=5),
    }
    assert system_records().count() == 2


@pytest.mark.parametrize(("name", "minutes"), [(LIMIT, 0), (LIMIT, 10**12), ("nincs", 5)])
def test_a_senseless_time_limit_is_refused(admin, name, minutes):
    with pytest.raises(Invalid):
        set_time_limit(by=admin, name=name, minutes=minutes, key=new_key())


def test_an_administrator_lifts_a_lock_out(admin, client):
    someone, theirs = person("nappalos"), Client()

    def signs_in(password):
        sent = {"username": "nappalos", "password": password}
        return theirs.post("/accounts/login/", sent).status_code == 302

    assert not any(signs_in(password) for password in ["rossz"] * 5 + [PASSWORD])
    client.post(f"{page_of(someone)}unlock/")
    assert signs_in(PASSWORD)


def test_every_page_is_for_administrators_alone(admin, client):
    known = {"pk": admin.pk, "extension": "csv", "slug": "also", "name": LIMIT}
    stranger = Client()
    stranger.force_login(inspector("also"))
    for route in urls.urlpatterns:
        url = reverse(
            f"office:{route.name}", kwargs={n: known[n] for n in route.pattern.converters}
        )
        assert client.get(url).status_code in (200, 405)
        assert {stranger.get(url).status_code, stranger.post(url).status_code} - {405} == {403}
    with pytest.raises(NotAllowed):
        configure_post(
            by=inspector(), post=post("also"), on_paper=True, supervisor_email="", key="k"
        )
    assert not Record.objects.exists()
