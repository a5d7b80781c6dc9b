"""The fault book's actions, called as the post's dispatcher."""

from contextlib import contextmanager

from faults import actions
from faults.selectors import fault_at
from tests.support.shifts import dispatcher, new_key, post
from vulog.logbook.signals import annex_wanted

PNG = b"\x89PNG\r\n\x1a\n" + bytes(range(256))
PDF = b"%PDF-1.7\n%%EOF\n"
CROSSING = {"asset": "as-42", "description": "zavarjelzés", "effect": "unusable"}
MENDED = {"restoration": "izzócsere", "restored_by": "műszerész", "restriction_remains": False}


def act(action, slug, **arguments):
    arguments = {"author": dispatcher(slug), "key": new_key()} | arguments
    return action(post=post(slug), **arguments)


def report(slug="szajol", **values):
    return act(actions.report_fault, slug, values=CROSSING | values).record


def seen_by(slug, record):
    return fault_at(post(slug), record.origin_ref)


def restore(record, slug="szajol", **values):
    seen = seen_by(slug, record).version
    arguments = {"fault": record.origin_ref, "seen": seen, "values": MENDED | values}
    return act(actions.restore_fault, slug, **arguments).record


def attach(record, *files, slug="szajol", **arguments):
    return act(actions.attach_files, slug, fault=record.origin_ref, files=files, **arguments).record


@contextmanager
def as_in_1_0_0(annex_receiver):
    """That release wrote neither a fault's number nor an alarm's steps into the record."""
    assert annex_wanted.disconnect(annex_receiver)
    try:
        yield
    finally:
        annex_wanted.connect(annex_receiver)


def sign_in(client, person):
    client.force_login(person, backend="vulog.accounts.sessions.PasswordBackend")
    return client
