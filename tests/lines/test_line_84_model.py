"""Random shifts on line 84, checked by an oracle that shares no code with the guards."""

from contextlib import ExitStack, suppress
from datetime import timedelta
from itertools import combinations

from django.db import transaction
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from tests.support.shifts import Shifts, correct, findings, void, write
from vulog import clock
from vulog.logbook.models import Custody, OpenItem, Run, Shift
from vulog.logbook.state.rebuild import rebuild_state
from vulog.refusals import Refusal

ENDS = ["kal-kapolna", "kisterenye"]
SECTION = {
    "kal-kapolna": "east",
    "verpelet": "east",
    "bajpatak": "east",
    "matramindszent": "west",
    "kisterenye": "west",
}
RINGS = ["verpelet-key-ring", "bajpatak-key-ring"]

posts = st.sampled_from(ENDS)
places = st.sampled_from(list(SECTION))
numbers = st.sampled_from(["35213", "35215", "35216"])
minutes_back = st.sampled_from([0, 0, 0, 3, 12])
rarely = st.sampled_from([False, False, False, True])


def runs_in(entries):
    """By train number, the permit of each train in motion and the sections that it may be in."""
    runs, moved = {}, {}
    for entry in entries:
        number, said = entry.values["train"], entry.values
        if "train" not in entry.content["effects"]:
            continue
        for named in filter(None, [entry.other_train, number]):
            if entry.content["backdated"] and entry.occurred_at < moved.get(
                named, entry.occurred_at
            ):
                continue
            if named != number:
                runs.pop(named, None)
                continue
            moved[number] = entry.occurred_at
            if entry.duty == "departure-permit":
                runs[number] = said, {SECTION[said["from"]], SECTION[said["to"]]}
            elif entry.duty == "arrival-report":
                runs.pop(number, None)
            elif number in runs:
                permit = runs[number][0]
                here = {"west"} if said["movement"] == "arrival" else set()
                runs[number] = permit, here | {SECTION[permit["to"]]}
    return runs


def live_state():
    def rows(model):
        names = [field.attname for field in model._meta.fields if field.name != "id"]
        return sorted(map(repr, model.objects.filter(line="line-84").values(*names)))

    return {model.__name__: rows(model) for model in (Run, OpenItem, Custody, Shift)}


class Line84(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.stack = ExitStack()
        self.stack.enter_context(transaction.atomic())
        self.shifts = self.stack.enter_context(Shifts())
        self.shifts.begin(*ENDS)
        self.shifts.at("+30", swept=False)
        self.movements, self.key_entries = [], []
        self.clashes, self.breaches = set(), 0

    def teardown(self):
        with self.stack:
            transaction.set_rollback(True)

    def log(self, book, post, duty, back=0, **values):
        self.shifts.at("+2", swept=False)
        when = clock.now() - timedelta(minutes=back) if back else None
        with suppress(Refusal):
            book.append(write(post, duty, occurred_at=when, **values))

    @initialize(through=st.booleans())
    def one_train_follows_another(self, through):
        """The second permit rests on a report, so that amending the report matters."""
        end, ordinary = ENDS[0], {"back": 0, "force": False, "rescue": False}
        self.permit(end, "35213", end, ENDS[1] if through else "bajpatak", **ordinary)
        self.log(self.movements, end, "boundary-report" if through else "arrival-report")
        self.permit(end, "35215", end, "verpelet", **ordinary)
        assert len(self.movements) == 3

    @rule(
        post=posts,
        train=numbers,
        start=places,
        to=places,
        back=minutes_back,
        force=rarely,
        rescue=rarely,
    )
    def permit(self, post, train, start, to, back, force, rescue):
        known = Run.objects.filter(line="line-84", number=train).first()
        start = known.place if known and known.is_on_line and not force else start
        write(post, "driver-check-in", train=train)
        write(post, "ready-report", train=train)
        if SECTION[start] != SECTION[to]:
            toward = ENDS[SECTION[to] == "west"]
            self.log([], toward, "line-grant", train=train, to=toward, rescue=rescue)
        values = {"train": train, "from": start, "to": to, "rescue": rescue}
        override = "elháríthatatlan ok" if force else ""
        self.log(self.movements, post, "departure-permit", back, override=override, **values)

    @precondition(lambda self: runs_in(self.movements))
    @rule(data=st.data(), post=posts, secured=st.booleans(), back=minutes_back)
    def arrive(self, data, post, secured, back):
        train = data.draw(st.sampled_from(sorted(runs_in(self.movements))))
        self.log(self.movements, post, "arrival-report", back, train=train, secured=secured)

    @rule(post=posts, train=numbers, place=places, back=minutes_back)
    def report_from_anywhere(self, post, train, place, back):
        self.log(self.movements, post, "arrival-report", back, train=train, place=place)

    @precondition(lambda self: runs_in(self.movements))
    @rule(data=st.data(), movement=st.sampled_from(["arrival", "departure"]), back=minutes_back)
    def reach_the_boundary(self, data, movement, back):
        train = data.draw(st.sampled_from(sorted(runs_in(self.movements))))
        self.log(self.movements, ENDS[0], "boundary-report", back, train=train, movement=movement)

    @precondition(lambda self: self.movements)
    @rule(data=st.data(), train=numbers, place=places, back=minutes_back, force=rarely)
    def correct_a_movement(self, data, train, place, back, force):
        index = data.draw(st.integers(0, len(self.movements) - 1))
        entry = self.movements[index]
        changes = {
            "departure-permit": [{"to": place}, {"from": place}, {"rescue": False}],
            "arrival-report": [{"place": place}, {"secured": False}],
            "boundary-report": [{"movement": "arrival"}],
        }[entry.duty]
        earlier = {"occurred_at": entry.occurred_at - timedelta(minutes=back)}
        change = data.draw(st.sampled_from([*changes, {"train": train}, earlier]))
        with suppress(Refusal):
            self.movements[index] = correct(entry, override="így történt" * force, **change)

    @precondition(lambda self: self.movements)
    @rule(data=st.data())
    def void_a_movement(self, data):
        void(self.movements.pop(data.draw(st.integers(0, len(self.movements) - 1))))

    @rule(
        post=posts,
        duty=st.sampled_from(["key-issue", "key-return"]),
        ring=st.sampled_from(RINGS),
        back=minutes_back,
    )
    def hand_over_a_ring(self, post, duty, ring, back):
        self.log(self.key_entries, post, duty, back, asset=ring)

    @precondition(lambda self: self.key_entries)
    @rule(data=st.data(), ring=st.sampled_from([None, *RINGS]))
    def amend_a_ring(self, data, ring):
        index = data.draw(st.integers(0, len(self.key_entries) - 1))
        with suppress(Refusal):
            if ring:
                self.key_entries[index] = correct(self.key_entries[index], asset=ring)
            else:
                void(self.key_entries[index])
                del self.key_entries[index]

    @invariant()
    def two_trains_come_to_move_in_a_section_only_with_a_breach(self):
        ordinary = {
            n: held for n, (permit, held) in runs_in(self.movements).items() if not permit["rescue"]
        }
        clashes = {
            pair
            for pair in combinations(sorted(ordinary), 2)
            if ordinary[pair[0]] & ordinary[pair[1]]
        }
        breaches = len(findings(kind="rule-breach"))
        assert clashes <= self.clashes or breaches > self.breaches
        self.clashes, self.breaches = clashes, breaches

    @invariant()
    def the_books_know_which_trains_move(self):
        moving = Run.objects.filter(line="line-84", state=Run.State.UNDER_WAY)
        assert {train.number for train in moving} == set(runs_in(self.movements))

    @invariant()
    def rebuilt_state_equals_live_state(self):
        live = live_state()
        with transaction.atomic():
            rebuild_state("line-84")
            rebuilt = live_state()
            transaction.set_rollback(True)
        assert rebuilt == live


def test_no_shift_hides_two_trains_in_motion_or_a_state_that_cannot_be_rebuilt(db):
    run_state_machine_as_test(Line84, settings=settings(max_examples=20, stateful_step_count=12))
