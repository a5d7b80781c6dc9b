"""In English, only names, records and prescribed wording are Hungarian; and records stay so."""

import re
from urllib.parse import parse_qs, urljoin, urlsplit

import lxml.html
import pytest
from django.test import Client
from django.urls import Resolver404, resolve
from django.utils import translation

from orders.document.files import MEANING
from tests.support.shifts import dispatcher, inspector, write
from vulog.ledger.models import Record
from vulog.network.models import Asset, Line, Person, Place, Post, Role, Section
from vulog.operations import demo
from vulog.rulebook.models import Rulebook

pytestmark = pytest.mark.django_db

ACCENTED_WORD = re.compile(r"\w*[áéíóöőúüű]\w*", re.IGNORECASE)
ENGLISH_WORD = re.compile(r"\b(?:the|of|not|has|with|yes|train|line|book|fault)\b", re.IGNORECASE)
SHOWN_ATTRIBUTES = ("title", "placeholder", "aria-label", "alt", "label", "hx-confirm")
OPENING = 30
# What hints suggest writing on an order, and a town that is on none of the lines.
RAILWAY_WORDS = {"Hívójelzésre", "állomás", "Kisújszállás"}


def words_of_names():
    models = (Asset, Line, Person, Place, Post, Section)
    names = [name for model in models for name in model.objects.values_list("name", flat=True)]
    return set(ACCENTED_WORD.findall(" ".join(names))) | RAILWAY_WORDS


def texts_in(element):
    """What a user can read, except where the page says that it is Hungarian."""
    if not isinstance(element.tag, str) or element.get("lang") == "hu":
        return
    yield from (element.get(name, "") for name in SHOWN_ATTRIBUTES)
    if element.get("id") == "words":
        yield from element.attrib.values()
    yield element.text or ""
    for child in element:
        yield from texts_in(child)
        yield child.tail or ""


class Proofreader:
    """Knows the Hungarian that belongs on an English page."""

    def __init__(self):
        records = list(Record.objects.all())
        typed = [str(value) for record in records for value in record.values.values()]
        self.words = words_of_names() | set(ACCENTED_WORD.findall(" ".join([*typed, MEANING])))
        quotable = [record.text for record in records]
        for record in records:
            quotable += [one["message"] for one in record.content.get("warnings", ())]
            quotable += [one["message"] for one in record.content.get("breaches", ())]
            quotable += [record.content.get(name, "") for name in ("reason", "override")]
        # Pages cut long texts short. "after: " leads a prescribed clause of an order.
        self.openings = {text[:OPENING] for text in quotable if text} | {"after: "}

    def strays(self, page):
        return [
            text.strip()
            for text in texts_in(page)
            if not self.words.issuperset(ACCENTED_WORD.findall(text))
            and not any(opening in text for opening in self.openings)
        ]


def english_client(person, language="en"):
    client = Client()
    client.cookies["django_language"] = language
    if person:
        client.force_login(person, backend="vulog.accounts.sessions.PasswordBackend")
    return client


def kind_of(url):
    """Pages of one kind have the same interface text. Each desk has its own duties' forms."""
    parts = urlsplit(url)
    try:
        match = resolve(parts.path)
    except Resolver404:
        return (parts.path,)
    if match.view_name in ("desk:desk", "desk:register", "orders:list", "orders:new"):
        return match.view_name, parts.path
    if match.view_name == "orders:draft":
        return match.view_name, *parse_qs(parts.query).get("template", ())
    return match.view_name, match.kwargs.get("book", "").endswith("fault")


def crawl(person, urls, seen, language="en"):
    """Follows links to one page of each kind not yet seen, within the first address's post."""
    client, queue = english_client(person, language), list(urls)
    for url in queue:
        kind = (person and person.role, *kind_of(url))
        if kind in seen or ".pdf" in url:
            continue
        seen.add(kind)
        response = client.get(url)
        if response.status_code == 302:
            queue.append(urljoin(url, response["Location"]))
        elif response.get("Content-Type", "").startswith("text/html") and response.content:
            page = lxml.html.fromstring(response.text)
            links = [urljoin(url, link) for link in page.xpath("//a/@href") if ":" not in link]
            queue += [link for link in links if link.startswith(urls[0]) or "/posts/" not in link]
            yield url, page


def test_the_demo_is_english_on_screen_and_hungarian_on_record(settings):
    settings.DEMO = True
    with translation.override("en"):
        demo.seed()
    written = Record.objects.all()
    assert [record.text for record in written if ENGLISH_WORD.search(record.text)] == []

    unstaffed = ("csabacsud", "kiskore-tiszahid")
    for slug in unstaffed:
        write(slug, "shift-begin")
    desks = ("kal-kapolna", "szajol", *unstaffed)
    visits = [
        (None, "/", "/check/", "/check/AAAAA-AAAAA/", "/nowhere/"),
        *((dispatcher(slug), f"/posts/{slug}/", "/office/") for slug in desks),
        (inspector(), "/posts/szajol/", "/audit/"),
        (Person.objects.get(role=Role.ADMINISTRATOR), "/"),
    ]
    proofreader, strays, seen = Proofreader(), {}, set()
    for person, *urls in visits:
        for url, page in crawl(person, urls, seen):
            strays |= dict.fromkeys(proofreader.strays(page), url)
    assert strays == {}
    views = {kind[1] for kind in seen}
    assert views > {"desk:record", "orders:order", "faults:fault", "audit:record", "office:person"}


def test_the_english_half_of_every_label_is_english():
    def halves(node):
        if isinstance(node, dict) and node.keys() == {"hu", "en"}:
            yield node["en"]
        elif isinstance(node, dict | list):
            for child in node.values() if isinstance(node, dict) else node:
                yield from halves(child)

    labels = set(halves([rulebook.source for rulebook in Rulebook.objects.all()]))
    assert "Work permit" in labels
    names = words_of_names()
    assert [one for one in labels if not names.issuperset(ACCENTED_WORD.findall(one))] == []


def test_the_incident_sheet_is_hungarian_on_an_english_page(shift):
    shift.begin("szajol")
    line = f"/posts/szajol/lines/traffic/{write('szajol', 'incident').number}/"
    client = english_client(dispatcher("szajol"))
    assert "Kind of incident" in client.get(line).text
    page = lxml.html.fromstring(client.get(f"{line}incident-sheet/").text)
    assert not ENGLISH_WORD.search(page.find(".//article").text_content())
