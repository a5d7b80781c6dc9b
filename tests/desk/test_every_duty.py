import pytest
from django.conf import settings
from django.db import transaction

from tests.desk.client import Desk, words
from tests.support.shifts import dispatcher, post, write
from vulog.desk.forms import partners_to_choose
from vulog.desk.updates.drawings import forget_drawings
from vulog.ledger.models import Record
from vulog.logbook.entries import preview_entry
from vulog.rulebook.catalog import catalog_of
from vulog.rulebook.fields.forms import as_typed
from vulog.rulebook.models import Duty

RULEBOOKS = sorted(
    path.parent.name for folder in settings.RULEBOOK_DIRS for path in folder.glob("*/rulebook.yaml")
)


def home_of(duty):
    """A post that writes this very version of the duty, and by choice as its own."""
    lines = [duty.rulebook.line_id] if duty.rulebook.line_id else ["test-line", "line-84"]
    posts = [
        one
        for catalog in map(catalog_of, lines)
        for one in catalog.atlas.posts.values()
        if catalog.duties_at(one).get(duty.slug) == duty
    ]
    return max(posts, key=lambda one: one.is_among(duty.authority)).slug


def example_of(duty, slug, partners=()):
    seen = preview_entry(
        author=dispatcher(slug),
        post=post(slug),
        duty=duty.slug,
        values={},
        examples=True,
        partners=partners,
    )
    if "partners" in seen.draft.errors and not partners:
        first = partners_to_choose(duty, post(slug), seen.draft.catalog)[0]
        return example_of(duty, slug, [first.slug])
    return seen.draft, seen.sentence


def open_what_it_is_about(duty, slug):
    kinds = {rule.kind for rule in (*duty.does.closes, duty.does.concerns) if rule}
    for other in catalog_of(post(slug).line).duties_at(post(slug)).values():
        opens = other != duty and kinds & {rule.kind for rule in other.does.opens}
        if "arrive" in {rule.event for rule in duty.does.train}:
            opens = "depart" in {rule.event for rule in other.does.train}
        if opens and example_of(duty, slug)[0].errors:
            write(slug, other.slug, override="próba")


def filled(form, wanted):
    """What a browser would send. It fails on a value for which the form has no control."""
    sent = dict.fromkeys(form.inputs.keys(), "")
    for name, value in wanted.items():
        control = form.inputs[name]
        if hasattr(control, "value_options"):
            assert set(value if isinstance(value, list) else [value]) <= set(control.value_options)
        elif control.get("list"):
            value = form.xpath(f"//datalist/option[@data-slug='{value}']/@value")[0]
        sent[name] = value
    return sent


@pytest.mark.parametrize("rulebook", RULEBOOKS)
def test_every_duty_is_written_through_its_form_and_read_back_from_the_book(shift, rulebook):
    duties = list(Duty.objects.filter(rulebook__slug=rulebook, rulebook__current=True))
    assert duties
    pages = {}
    # The handover has a page of its own: see test_handover.py.
    for duty in (duty for duty in duties if duty.written_by != "handover"):
        with transaction.atomic():
            slug = home_of(duty)
            if duty.does.shift != "begin":
                shift.begin(slug)
            open_what_it_is_about(duty, slug)
            draft, sentence = example_of(duty, slug)
            assert not draft.errors, duty.slug
            desk = Desk(slug)
            seat = (slug, duty.does.shift == "begin")
            if seat not in pages:
                # The rollback has put back the counter by which a drawing is known to be stale.
                forget_drawings()
                pages[seat] = desk.page()
            (form,) = pages[seat].xpath(f"//template[@data-form='{duty.slug}']/form")
            typed = as_typed(duty.fields, draft.values, draft.occurred_at)
            wanted = {f"f-{name}": value for name, value in typed.items()}
            offered = form.xpath(".//*[@name='partners']/@value | .//*[@name='partners']/*/@value")
            if partners := [one for one in draft.partnering.slugs if one in offered]:
                wanted["partners"] = partners
            if duty.permission:
                wanted["override"] = "próba"

            answer = desk.save(duty.slug, **filled(form, wanted))

            assert answer.status_code == 201, (duty.slug, answer.json())
            ref = answer.json()["ref"]
            assert Record.objects.at_refs([ref]).get().values == draft.values, duty.slug
            (row,) = desk.page("book/", book=duty.books[0]).xpath(f"//tr[@data-ref='{ref}']")
            assert " ".join(sentence.split()) in words(row), duty.slug
            transaction.set_rollback(True)
