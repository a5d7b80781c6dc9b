import pytest

from faults.alarm_actions import log_step, raise_alarm
from faults.alarms import alarm_at, print_sheet
from tests.faults.acting import act
from tests.printing.reading import text_of
from tests.support.shifts import correct, findings, post, void, write
from vulog.logbook.guards.running import Stopped
from vulog.refusals import Invalid
from vulog.rulebook.words import localized

ODD, EVEN = "45211", "45212"
ANSWERS = {
    "where": "szajol",
    "trains": "6115",
    "may_proceed": True,
    "verdict": "fit",
    "examined_by": "kocsivizsgáló",
    "findings": "a csapágy üzemszerű",
}


@pytest.fixture(autouse=True)
def szajol(shift):
    shift.begin("szajol")


def alarm(level="red", train=ODD, axle=37):
    values = {"level": level, "train": train, "axle": axle}
    return act(raise_alarm, "szajol", values=values).record.ref


def steps(ref):
    return {step.spec.duty: step for step in alarm_at(post("szajol"), ref).steps}


def take(ref, duty, way=0, override="", **values):
    name, spec = list(steps(ref)[duty].ways.items())[way]
    values = {field: ANSWERS.get(field, "") for field in spec.ask} | values
    return act(log_step, "szajol", alarm=ref, way=name, values=values, override=override).record


@pytest.mark.parametrize(
    ("level", "train", "orders"),
    [
        ("yellow", ODD, [("szajol", []), ("miller-entry", ["szolnok"]), ("tiszatenyo-entry", [])]),
        (
            "yellow",
            EVEN,
            [(where, ["torokszentmiklos"]) for where in ("torokszentmiklos", "fegyvernek-entry")],
        ),
        (
            "red",
            ODD,
            [
                ("open-line", []),
                ("open-line", ["torokszentmiklos"]),
                ("szajol-entry", []),
                ("szajol", []),
            ],
        ),
        (
            "red",
            "45212-1",
            [
                (where, ["torokszentmiklos"])
                for where in ("torokszentmiklos-entry", "torokszentmiklos", "open-line")
            ],
        ),
    ],
)
def test_level_and_parity_give_the_stopping_places_and_every_step_can_be_logged(
    level, train, orders
):
    ref = alarm(level, train)
    written = [take(ref, "stop-order", n) for n in range(len(steps(ref)["stop-order"].ways))]
    assert [(one.values["where"], list(one.entry.partners)) for one in written] == orders
    (crew,) = steps(ref)["alarm-crew-told"].ways.values()
    assert ("40 km/h" in localized(crew.text)) == (level == "yellow")
    assert ("block-stop-lifted" in steps(ref)) == (level == "red")
    for _ in range(12):
        if duty := next((duty for duty, step in steps(ref).items() if not step.done), None):
            take(ref, duty)
    assert all(step.done for step in steps(ref).values())
    assert not alarm_at(post("szajol"), ref).is_open
    assert findings() == []


def test_a_step_of_another_level_is_refused():
    with pytest.raises(Invalid):
        act(log_step, "szajol", alarm=alarm("red"), way="stop-order-1", values={})


def test_what_was_logged_for_an_earlier_alarm_or_another_train_releases_nothing():
    earlier = alarm()
    for duty in ("vehicle-examined", "ready-report", "alarm-release"):
        take(earlier, duty)
    ref, other = alarm(), alarm(train=EVEN)
    take(other, "vehicle-examined")
    take(other, "ready-report")
    with pytest.raises(Stopped) as stopped:
        take(ref, "alarm-release")
    assert len(stopped.value.violations) == 2
    assert not any(step.lines for step in steps(ref).values())


def test_each_of_a_trains_two_alarms_needs_its_own_examination():
    first, second = alarm(axle=3), alarm(axle=40)
    take(first, "vehicle-examined")
    take(first, "ready-report")
    with pytest.raises(Stopped, match="járművizsgálat"):
        take(second, "alarm-release")


def test_a_new_examination_asks_for_a_new_ready_report():
    ref = alarm()
    take(ref, "ready-report")
    take(ref, "vehicle-examined")
    assert not steps(ref)["ready-report"].done
    with pytest.raises(Stopped, match="készre"):
        take(ref, "alarm-release")


def test_a_voided_examination_does_not_count():
    ref = alarm()
    examination = take(ref, "vehicle-examined")
    take(ref, "ready-report")
    void(examination)
    assert not steps(ref)["vehicle-examined"].done
    with pytest.raises(Stopped):
        take(ref, "alarm-release")


def test_a_release_dated_before_the_examination_is_stopped(shift):
    ref = alarm()
    shift.at("06:30")
    take(ref, "vehicle-examined")
    take(ref, "ready-report")
    with pytest.raises(Stopped):
        write("szajol", "alarm-release", train=ODD, occurred_at="06:29")


def test_the_sheet_has_the_train_the_measures_and_the_findings(shift):
    shift.begin("torokszentmiklos")
    ref = alarm("yellow", EVEN, 8)
    lines = [take(ref, "stop-order"), take(ref, "alarm-notice")]
    write("torokszentmiklos", "stop-order", train=EVEN)
    lines.append(write("torokszentmiklos", "vehicle-examined", train=EVEN, findings="meleg tok"))
    lines.append(correct(lines[-1], findings="langyos tok"))
    assert "még nem közlekedhet" in text_of(
        print_sheet(post("szajol"), alarm_at(post("szajol"), ref))
    )
    lines += [take(ref, "ready-report"), take(ref, "alarm-release")]
    shift.at("09:00")
    write("szajol", "ready-report", train=EVEN)
    lines.append(take(ref, "vehicle-examined", findings="a műhelyben csapágyat cseréltek"))

    found = alarm_at(post("szajol"), ref)
    assert found.lines[1:] == lines
    text = text_of(print_sheet(post("szajol"), found))
    assert all(words in text for words in ("45212 (páros)", "SÁRGA", *(x.text for x in lines)))
    assert "még nem közlekedhet" not in text
