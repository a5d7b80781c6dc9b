import json
import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.audit.bundles import attach
from tests.support.shifts import inspector, new_key, person, write
from vulog.audit.models import Export
from vulog.audit.results.highlighting import highlighted
from vulog.audit.search import terms_in
from vulog.audit.tasks import daily_audit
from vulog.audit.views import frame
from vulog.ledger.models import Checkpoint, Record
from vulog.network.models import Role
from vulog.watch.models import Finding

PAGES = [
    "",
    "?q=sorompo",
    "records/also.traffic/2/",
    "pairs/",
    "train/?train=7210",
    "moment/?at=06:20",
    "report/",
    "findings/?all=on",
    "inspect/also/",
    "exports/",
    "exports/new/?from=2026-03-02",
    "checkpoints/",
]


def sign_in(client, who):
    client.force_login(who, backend="vulog.accounts.sessions.PasswordBackend")


def refs_on(response):
    return re.findall(r'data-ref="([^"]+)"', response.text)


def test_reading_writes_nothing_and_typed_text_stays_text(morning, signed_in):
    write("also", "work-permit")
    write("also", "departure-permit", override="<i>indok</i>")
    write("also", "expected-departure", remarks="<i>sorompó</i>")
    morning.at("07:00")
    count = Record.objects.count()
    for path in PAGES:
        response = signed_in.get(f"/audit/{path}")
        assert (response.status_code, "<i>" in response.text) == (200, False), path
    assert Record.objects.count() == count


def test_the_number_of_queries_does_not_grow_with_the_books(morning, signed_in):
    def counts():
        for path in PAGES:
            signed_in.get(f"/audit/{path}")
            with CaptureQueriesContext(connection) as queries:
                signed_in.get(f"/audit/{path}")
            yield len(queries)

    before = list(counts())
    for train in ("7210", "1", "2"):
        write("also", "expected-departure", train=train, remarks="sorompó")
        write("felso", "expected-departure", train=train)
    assert list(counts()) == before
    assert before[1] <= 6


def test_administrators_and_strangers_get_nothing(morning, client):
    assert {client.get(f"/audit/{path}").status_code for path in PAGES} == {302}
    for who in (person("gazda", "also", role=Role.ADMINISTRATOR), inspector()):
        sign_in(client, who)
        assert {client.get(f"/audit/{path}").status_code for path in PAGES} == {404}


def test_another_posts_books_are_not_found(morning, client):
    file = attach(b"x").content["files"][0]["sha256"]
    write("also", "work-permit")
    write("also", "departure-permit", override="próba")
    daily_audit()
    sign_in(client, inspector("felso", "kozepso"))
    for path in [
        "?post=also",
        "?book=system",
        "records/also.traffic/2/",
        "records/system/1/",
        f"records/also.order/1/{file}",
        f"records/felso.traffic/1/{file}",
        "pairs/?left=also&right=felso",
        "report/?post=also",
        "findings/?post=also",
        f"findings/{Finding.objects.get(post='also').pk}/close/",
        "inspect/also/",
        "moment/?line=szajol-mezotur",
        "exports/new/?post=also",
        f"checkpoints/{Checkpoint.objects.get(book='also.traffic').pk}.json",
    ]:
        assert client.get(f"/audit/{path}").status_code == 404, path
    for path in ("", "records/felso.traffic/2/", "records/felso.finding/1/", "train/?train=7210"):
        assert not [ref for ref in refs_on(client.get(f"/audit/{path}")) if "also" in ref]
    assert "Munkavégzés" not in client.get("/audit/moment/?at=06:30").text
    assert b"also" not in client.get("/audit/checkpoints/newest.json").getvalue()


@pytest.mark.parametrize(
    ("path", "status", "said"),
    [
        ("?from=tegnap&q=megmarad", 400, 'value="megmarad"'),
        ("?before=²&q=%22", 200, "Utolsó sor"),
        ("pairs/?left=also&right=also", 400, "Két különböző"),
        ("pairs/?from=2026-01-01&to=2026-03-01", 400, "legfeljebb 7 nap"),
        ("train/?train=1", 200, "nem szerepel"),
        ("train/?train=7210&from=2026-01-01", 200, "Ezen a napon nem szerepel"),
        ("moment/?at=dél", 400, "Az időt így írja"),
        ("moment/?at=07:00", 400, "még nem jött el"),
        ("moment/?at=2025-10-26 02:30", 400, "kétszer van"),
        ("report/?from=2000-01-01&to=2199-01-01", 400, "legfeljebb"),
        ("report/?from=2199-01-01", 200, "Kimutatás"),
        ("findings/?post=a%07", 404, ""),
        ("records/also.traffic/99999999999999999999999/", 404, ""),
        ("findings/99999999999999999999999/close/", 404, ""),
    ],
)
def test_bad_input_is_answered(morning, signed_in, path, status, said):
    response = signed_in.get(f"/audit/{path}")
    assert response.status_code == status
    assert said in response.text


def test_paging_visits_every_record_once_and_keeps_the_filter(morning, signed_in, monkeypatch):
    monkeypatch.setattr(frame, "PAGE", 3)
    seen, link = [], ["?post=also"]
    while link:
        response = signed_in.get(f"/audit/{link[0]}".replace("&amp;", "&"))
        seen += refs_on(response)
        link = re.findall(r'rel="next" href="([^"]+)"', response.text)
    assert seen == [f"also.traffic/{number}" for number in range(7, 0, -1)]


def test_a_records_page_shows_its_versions_its_partner_and_its_file(morning, signed_in):
    def shown(ref):
        return refs_on(signed_in.get(f"/audit/records/{ref}/"))

    assert shown("also.traffic/4") == ["also.traffic/3", "also.traffic/4"]
    assert shown("also.traffic/2") == ["felso.traffic/2"]
    assert shown("felso.finding/1") == ["also.traffic/2"]
    file = attach(b"<script>", 'a"\nb.html').content["files"][0]["sha256"]
    response = signed_in.get(f"/audit/records/also.order/1/{file}")
    assert response.getvalue() == b"<script>"
    assert response["Content-Disposition"] == 'attachment; filename="a\\"b.html"'


def test_an_inspector_closes_a_finding_with_a_reason(morning, signed_in, reader):
    write("also", "expected-departure", train="1")
    morning.at("07:00")
    finding = Finding.objects.get(closed_at=None)
    url = f"/audit/findings/{finding.pk}/close/"
    assert "Írja be az okát" in signed_in.post(url, {"reason": " ", "key": new_key()}).text
    sent = {"reason": "Telefonon tisztázva.", "key": new_key()}
    assert [signed_in.post(url, sent).status_code for _twice in range(2)] == [302, 302]
    finding.refresh_from_db()
    assert (finding.closed_by.author, finding.closed_by.content["reason"]) == (
        reader,
        sent["reason"],
    )
    again = signed_in.post(url, {"reason": "Megmarad.", "key": new_key()}).text
    assert "már lezárták" in again
    assert "Megmarad." in again
    sign_in(signed_in, person("felso"))
    assert signed_in.post(url, sent).status_code == 404


def test_an_inspector_logs_an_inspection(morning, signed_in, reader):
    sent = {"text": "Rendben.", "occurred_at": "dél", "key": new_key()}
    refused = signed_in.post("/audit/inspect/also/", sent)
    assert "Az időt így írja" in refused.text
    assert "Rendben." in refused.text
    response = signed_in.post("/audit/inspect/also/", sent | {"occurred_at": ""})
    assert response.url == "/audit/records/also.traffic/8/"
    record = Record.objects.get(duty="inspection")
    assert (record.author, record.text) == (reader, "Ellenőrzés: Rendben.")


def test_an_export_can_be_cancelled_and_is_then_not_offered(morning, signed_in):
    signed_in.post("/audit/exports/new/?post=also", {"pdf": "on", "key": new_key()})
    export = Export.objects.get()
    assert "hx-trigger" in signed_in.get("/audit/exports/").text
    signed_in.post(f"/audit/exports/{export.pk}/cancel/")
    after = signed_in.get(f"/audit/exports/{export.pk}/download/", follow=True).text
    assert "nem tölthető le: megszakítva" in after
    assert "hx-trigger" not in after
    sign_in(signed_in, person("also"))
    assert signed_in.get(f"/audit/exports/{export.pk}/download/").status_code == 404


def test_the_newest_checkpoint_of_each_book_downloads(morning, signed_in):
    daily_audit()
    morning.at("2026-03-03 01:00")
    write("also", "note")
    daily_audit()
    file = json.loads(signed_in.get("/audit/checkpoints/newest.json").getvalue())
    assert [json.loads(one["statement"])["length"] for one in file["checkpoints"]] == [8, 2, 2]


@pytest.mark.parametrize(
    ("text", "query", "marked"),
    [
        ("A <fénysorompót>", "sorompo", "A &lt;fény<mark>sorompó</mark>t&gt;"),
        ("… Őr és őr", "or", "… <mark>Őr</mark> és <mark>őr</mark>"),
        ("váltókörzet", "valto ltokor", "<mark>váltó</mark><mark>kör</mark>zet"),
    ],
)
def test_hits_are_marked_in_the_text_as_it_was_written(text, query, marked):
    assert highlighted(text, terms_in(query)) == (marked, None)


def test_a_long_text_is_folded_to_its_first_hit():
    whole, excerpt = highlighted("a " * 400 + "őzbak " + "b " * 400, ["ozbak"])
    assert (whole.count("a "), whole.count("b ")) == (400, 400)
    assert re.fullmatch(r"…(a ){30}<mark>őzbak</mark> (b )+…", excerpt)


def test_the_past_opens_on_the_line_where_somebody_last_took_a_post(morning, signed_in, reader):
    reader.posts.add("csabacsud")
    assert signed_in.get("/audit/moment/").context["typed"]["line"] == "test-line"
    morning.begin("csabacsud")
    assert signed_in.get("/audit/moment/").context["typed"]["line"] == "line-126"


def test_a_new_export_warns_of_lines_beyond_its_period_only_if_there_are_any(morning, signed_in):
    def warns():
        return "időszakon kívüli" in signed_in.get("/audit/exports/new/?from=2026-03-02").text

    assert not warns()
    write("also", "note", occurred_at="2026. 03. 01. 22:00")
    assert warns()


@pytest.mark.parametrize("latest", [5, 10, 1000])
def test_a_common_word_is_paged_whole_wherever_its_matches_lie(shift, client, monkeypatch, latest):
    for module in ("vulog.audit.search", "vulog.audit.views.search"):
        monkeypatch.setattr(f"{module}.LATEST", latest)
    for module in ("vulog.audit.views.frame", "vulog.audit.views.search"):
        monkeypatch.setattr(f"{module}.PAGE", 3)
    shift.begin("also")
    notes = [write("also", "note", text=text) for text in ["sorompó"] * 12 + ["más"] * 4]
    client.force_login(inspector("also"))

    seen, older = [], ""
    while older is not None:
        context = client.get("/audit/", {"q": "sorompo", "before": older}).context
        seen, older = [*seen, *(row.record for row in context["records"])], context["older"]
    assert seen == notes[11::-1]
