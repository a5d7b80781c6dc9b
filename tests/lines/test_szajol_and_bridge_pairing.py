"""Whichever post writes a message first, the others' copies pair with it and nothing is left."""

import pytest
from django.db import transaction

from tests.support.shifts import findings, write
from vulog.rulebook.catalog import catalog_of
from vulog.watch.models import Expectation

LINES = ["szajol-mezotur", "tisza-bridge"]
OWED = {"kind": Expectation.Kind.COUNTER_ENTRY, "status": Expectation.Status.OWED}


def staffed_posts(catalog):
    flagmen = ["flagman-as-42", "flagman-as-251", "flagman-as-63"]
    posts = catalog.atlas.posts.values()
    return [post for post in posts if post.kind != "flagman" or post.slug in flagmen]


def still_owed_after(post, duty):
    """The partners type the entry unprompted, as they heard it."""
    write(post.slug, duty.slug)
    for _turn in range(4):
        if owed := Expectation.objects.filter(**OWED).order_by("pk").first():
            write(owed.post_id, duty.slug, examples=False, **owed.cause.values)
    return Expectation.objects.filter(**OWED).count() + len(findings())


@pytest.mark.parametrize("line", LINES)
def test_every_message_pairs_from_every_post_that_can_write_it(shift, line):
    catalog = catalog_of(line)
    posts = staffed_posts(catalog)
    shift.begin(*(post.slug for post in posts))
    left = {}
    for post in posts:
        for duty in catalog.duties_at(post).values():
            if duty.rulebook.slug == line and duty.counter_rules and "traffic" in duty.books:
                with transaction.atomic():
                    left[post.slug, duty.slug] = still_owed_after(post, duty)
                    transaction.set_rollback(True)
    assert len(left) > 30
    assert [case for case, count in left.items() if count] == []


@pytest.mark.parametrize("line", LINES)
def test_no_two_duties_of_a_post_share_a_keyboard_code(db, line):
    catalog = catalog_of(line)
    for post in staffed_posts(catalog):
        codes = [duty.code for duty in catalog.duties_at(post).values() if duty.code]
        assert sorted(codes) == sorted(set(codes)), post.slug
