"""An installation may keep any of 1.0.0's folders beside today's."""

import lzma

import pytest

from tests.operations.released.make import HERE as STORED
from tests.rulebook.playing import unmet_in
from tests.support.installations import empty_installation
from tests.support.shifts import write
from vulog.logbook.guards.first_release import TABLE, FormulaRule
from vulog.logbook.guards.running import Stopped
from vulog.rehearsal.script import read_script
from vulog.rulebook.folders import read_folders
from vulog.rulebook.formulas import name_problems
from vulog.rulebook.loader import load_rulebooks, proofed_folders
from vulog.rulebook.yaml_files import BrokenFile

# Between them, these have every guard of 1.0.0 object.
REHEARSALS = {
    "line-84": [
        "check-in-and-ready-report",
        "grant-for-the-way-back",
        "grant-needs-a-clear-section",
        "leaving-kisterenyes-section",
        "lost-contact",
        "point-work",
        "reports-that-do-not-fit",
        "rescue",
        "shunting-at-verpelet",
        "work-machine",
    ],
    "line-126": ["conditions-of-a-run", "lock-in", "one-train-on-the-line"],
    "szajol-mezotur": [
        "shunting-past-the-limit",
        "station-distance",
        "trailed-point-at-ketpo",
        "train-not-known-complete",
        "wagon-left-unsecured",
    ],
    "tisza-bridge": [
        "departure-off-its-time",
        "previous-train-not-reported",
        "rescue-train",
        "yesterdays-notice",
    ],
    "hot-box": ["red-odd"],
}
OWN_DUTY = """
{slug}:
  title: Saját bejegyzés | Our own entry
  section: "99"
  fields: {{text: }}
  sentence: "Saját: {{{{ text }}}}"
"""


def rehearsals(root, folder):
    return [root / folder / f"rehearsals/{name}.yaml" for name in REHEARSALS[folder]]


def stopped_by(*entry, **values):
    with pytest.raises(Stopped) as stopped:
        write(*entry, **values)
    return {violation.guard for violation in stopped.value.violations}


def test_the_chosen_rehearsals_exercise_every_guard_of_the_table(released):
    scripts = [read_script(path) for folder in REHEARSALS for path in rehearsals(released, folder)]
    pinned = {name for one in scripts for names in one.expect.guards.values() for name in names}

    assert set(TABLE.guards) - pinned == set()


def test_every_name_in_the_tables_formulas_leads_somewhere():
    for name, guard in TABLE.guards.items():
        for rule in (one for one in guard.rules if isinstance(one, FormulaRule)):
            known = {"entry", "known", "line", "books", *TABLE.terms, *guard.parameters, *rule.each}
            for source in (*rule.each.values(), *rule.when, *rule.details.values(), rule.conflict):
                assert list(name_problems([name], source, known)) == []


@pytest.mark.parametrize("folder", REHEARSALS)
def test_one_old_folder_plays_among_todays(db, keep, folder):
    root = keep(folder)
    load_rulebooks()

    assert unmet_in(rehearsals(root, folder)) == {}


def test_an_old_folder_plays_with_the_old_common_among_todays(db, keep):
    root = keep("common", "line-126")
    load_rulebooks()

    assert unmet_in(rehearsals(root, "line-126")) == {}


def test_all_the_old_folders_play_together(db, keep):
    root = keep("common", *REHEARSALS)
    load_rulebooks()

    assert unmet_in(rehearsals(root, folder)[-1] for folder in REHEARSALS) == {}


def test_an_own_common_gains_newer_duties_but_not_those_that_it_dropped(keep, settings):
    messages = keep("common") / "common/duties/messages.yaml"
    messages.write_text(messages.read_text().replace("note:", "remark:", 1))

    duties = read_folders(settings.RULEBOOK_DIRS)[0].duties

    assert {"train-cancelled", "remark"} <= set(duties)
    assert "note" not in duties


def test_a_lines_own_duty_holds_in_place_of_a_newer_common_one(shift, keep):
    own = OWN_DUTY.format(slug="train-cancelled") + OWN_DUTY.format(slug="speed-restriction")
    (keep("line-126") / "line-126/duties/own.yaml").write_text(own)
    load_rulebooks()
    shift.begin("csabacsud", "kiskore")

    assert write("csabacsud", "train-cancelled", text="Elmarad.").text == "Saját: Elmarad."
    assert write("csabacsud", "speed-restriction", text="Lassan.").text == "Saját: Lassan."
    assert "7210" in write("kiskore", "train-cancelled", train="7210").text


def test_a_duty_that_common_always_had_still_needs_refines(keep):
    (keep("line-126") / "line-126/duties/own.yaml").write_text(OWN_DUTY.format(slug="note"))

    with pytest.raises(BrokenFile, match="note: 'common' has this duty"):
        proofed_folders()


def test_an_old_guard_follows_a_train_that_is_renumbered_fails_or_is_cancelled(shift, keep):
    keep("tisza-bridge")
    load_rulebooks()
    shift.begin("kiskore", "kunhegyes")
    for train in ("10", "12", "14"):
        write("kiskore", "expected-departure", train=train)
        write("kunhegyes", "line-grant", train=train)
    write("kiskore", "departure-permit", train="10")
    assert "previous-train-reported" in stopped_by("kiskore", "departure-permit", train="12")

    write("kiskore", "train-cancelled", train="10")
    write("kiskore", "train-renumbered", train="12", new_train="112")
    write("kiskore", "departure-permit", train="112")
    write("kiskore", "train-failed", train="112")

    assert "previous-train-reported" in stopped_by("kiskore", "departure-permit", train="14")


_WAYS_AFTER_EACH_PERMIT = """
from vulog.ledger.models import Record
from vulog.logbook.state.line_state import LineState
from vulog.logbook.state.open_spans import LAST
for permit in Record.objects.filter(duty="departure-permit").order_by("pk"):
    assert not any(event.way for event in permit.entry.effects.train)
    state = LineState("line-84", at=(permit.occurred_at, LAST))
    assert not state.catalog.movement.conflicts
    for run in state.trains_on_line:
        for claim in state.claims_of(run):
            print(run.number, claim.kind, claim.way[0], claim.way[-1], len(claim.way))
"""


@pytest.mark.served
def test_stored_entries_get_their_ways_with_no_movement_file(released):
    with empty_installation(VULOG_RULEBOOK_DIRS=str(released)) as product:
        product.data_dir.mkdir(exist_ok=True)
        stored = lzma.decompress((STORED / "1.0.0/vulog.sqlite3.xz").read_bytes())
        (product.data_dir / "vulog.sqlite3").write_bytes(stored)
        product.manage("migrate", "--skip-checks")
        product.manage("load_rulebooks")

        assert product.python(_WAYS_AFTER_EACH_PERMIT).splitlines() == [
            "35213 moving kal-kapolna verpelet 7",
            "35214 moving verpelet kal-kapolna 7",
        ]
