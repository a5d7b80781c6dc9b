import io

import pytest
from django.core.management import CommandError, call_command

from faults.models import FaultNumber
from orders.models import Order
from tests.audit.bundles import bundle
from tests.orders.conftest import quick_print  # noqa: F401
from tests.orders.giving import deliver, issue
from tests.support.shifts import correct, inspector, new_key, person, post, void, write
from tests.support.state import rows_of
from tests.witness.watching import BOOK, lost_afterwards
from vulog.audit.daily import audit_now
from vulog.ledger.keys import signing_key
from vulog.ledger.models import Record, StoredFile
from vulog.logbook.models import Custody, OpenItem, Run, Shift
from vulog.network.models import Person, Post
from vulog.paper.sheets import issue_sheets
from vulog.watch.findings import close_finding
from vulog.watch.models import Expectation, Finding


def recover(witness, path=None, key=None):
    out = io.StringIO()
    call_command(
        "recover", path or witness.export(), "--key", key or witness.fingerprint, stdout=out
    )
    return out.getvalue()


def everything():
    records = Record.objects.exclude(book="system").order_by("pk")
    tables = (Expectation, Finding, Order, FaultNumber, Shift, OpenItem, Custody, Run)
    return list(records.values()), rows_of(*tables)


def test_the_books_and_all_that_follows_from_them_come_back_as_they_were(witness, morning):
    write("also", "expected-departure", train="7210", departure="06:40")
    write("also", "expected-departure", train="7212", departure="06:50")
    with lost_afterwards():
        morning.at("06:02")
        write("felso", "expected-departure", train="7210", departure="06:40")
        announced = write("also", "expected-departure", train="7214", departure="07:00")
        write("felso", "expected-departure", train="7214", departure="07:05")
        write("also", "expected-departure", train="7216", departure="07:10")
        write("also", "fault")
        write("also", "key-issue")
        morning.at("06:20")
        correct(announced, departure="07:05")
        write("felso", "expected-departure", train="7212", departure="06:50", occurred_at="06:00")
        void(write("also", "expected-departure", train="7218", departure="07:20"))
        finding = Finding.objects.filter(closed_at=None).earliest("pk")
        close_finding(inspector=inspector(), finding=finding, reason="Tisztázva.", key=new_key())
        write("also", "expected-departure", train="7220", departure="07:30")
        witness.follow()
        before = everything()
    witness.alarm()

    recover(witness)
    assert everything() == before
    assert audit_now().faults == {}
    witness.follow("--full")


@pytest.mark.usefixtures("quick_print")
def test_no_entry_order_or_sheet_number_is_given_out_twice(witness, shift):
    here = "kal-kapolna"
    inspector(*Post.objects.values_list("slug", flat=True).exclude(kind=Post.FLAGMAN))
    shift.begin(here)
    issue(here, "free-text")

    def sheets():
        return issue_sheets(
            author=person(here), post=post(here), book="traffic", count=5, key=new_key()
        )

    with lost_afterwards():
        lost = issue(here, "free-text", key="twice")
        deliver(lost)
        sheets()
        last = write(here, "note", text="Utolsó.")
        witness.follow()
        before = everything()

    recover(witness)
    assert everything() == before
    assert lost.code.encode() in bytes(StoredFile.objects.get(pk=lost.file.sha256).content)
    assert issue(here, "free-text", key="twice").label == "2/2026"
    assert issue(here, "free-text").label == "3/2026"
    assert write(here, "note", text="Következő.").number == last.number + 1
    assert sheets().first == 6
    witness.follow()


def test_an_account_made_after_the_backup_comes_back_without_a_password(witness, morning):
    with lost_afterwards():
        write("kozepso", "shift-begin")
        witness.follow()

    said = recover(witness)
    assert "need a password, a role and their posts:\n  kozepso" in said
    assert "may come twice:\n  system" in said
    assert not Person.objects.get(username="kozepso").has_usable_password()
    assert recover(witness).startswith("Recovered 0 records.")


def test_nothing_is_recovered_into_books_that_have_gone_another_way(witness, morning):
    with lost_afterwards():
        write("also", "note", text="Elveszett.")
        write("felso", "note", text="Ez is.")
        witness.follow()
    write("also", "note", text="A helyére írva.")
    before = everything()

    with pytest.raises(CommandError, match=f"{BOOK}/5 is not the record that the witness saw"):
        recover(witness)
    assert everything() == before


def test_only_the_named_witnesses_bundle_is_taken(witness, morning):
    witness.follow()
    with pytest.raises(CommandError, match="neither the expected key"):
        recover(witness, key="ab" * 32)
    with pytest.raises(CommandError, match="a server's bundle"):
        recover(witness, bundle(), signing_key().fingerprint)
