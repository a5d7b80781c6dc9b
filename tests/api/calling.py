"""A program that calls the API."""

from django.test import Client

from tests.support.shifts import new_key
from vulog.api.tokens import issue_token
from vulog.network.signing import Signature


class Caller:
    def __init__(self, person, may_write=True):
        self.secret = issue_token(
            signature=Signature(person), name="próba", may_write=may_write, key=new_key()
        )
        headers = {"Authorization": f"Bearer {self.secret}"}
        self.client = Client(enforce_csrf_checks=True, headers=headers)

    def get(self, path, **query):
        return self.client.get(f"/api/v1/{path}/", query)

    def post(self, path, key=None, **body):
        headers = {"Idempotency-Key": new_key() if key is None else key}
        return self.client.post(f"/api/v1/{path}/", body, "application/json", headers=headers)

    def write(self, post, duty, values, **more):
        return self.post(f"posts/{post}/entries", duty=duty, values=values, **more)


def refusal(response):
    return response.status_code, response.json().get("code")


def created(response):
    assert response.status_code == 201, response.text
    return response.json()
