"""Follows links to one page of each kind."""

from urllib.parse import parse_qs, urljoin, urlsplit

import lxml.html
from django.test import Client
from django.urls import Resolver404, resolve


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
