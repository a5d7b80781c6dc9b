"""Works a desk over HTTP, as its script does."""

import lxml.html
from django.test import Client

from tests.support.shifts import dispatcher, new_key


def parsed(html):
    return lxml.html.fromstring(html or "<p></p>")


def words(node):
    return " ".join(node.text_content().split())


class Desk:
    def __init__(self, post, person=None):
        self.url, self.person = f"/posts/{post}/", person or dispatcher(post)
        self.client = Client()
        self.client.force_login(self.person, backend="vulog.accounts.sessions.PasswordBackend")

    def get(self, path="", **query):
        return self.client.get(self.url + path, query)

    def page(self, path="", **query):
        response = self.get(path, **query)
        assert response.status_code == 200
        return parsed(response.text)

    def part(self, name):
        return parsed(self.get("poll/").json()["parts"][name])

    def save(self, duty, values=None, path="entries/", **sent):
        usual = {"duty": duty, "key": new_key(), "author": self.person.username}
        fields = {f"f-{name}": value for name, value in (values or {}).items()}
        return self.client.post(self.url + path, usual | fields | sent)

    def preview(self, duty, values=None, **sent):
        return self.save(duty, values, "preview/", **sent).json()

    def amend(self, record, values=None, **sent):
        path = f"lines/{record.book.kind}/{record.number}/amend/"
        return self.save(record.duty, values, path, amends=record.ref, **sent)
