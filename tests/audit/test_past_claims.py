from tests.support.shifts import write
from vulog import clock
from vulog.audit.reconstruction.comparison import compared
from vulog.audit.reconstruction.past_state import states_at
from vulog.rulebook.catalog import catalog_of

LINE = "szajol-mezotur"


def facts(heading):
    groups = compared(*states_at(LINE, ["szajol"], clock.now()), catalog_of(LINE))
    (known,) = [known for name, known, _corrected in groups if name == heading]
    return [f"{fact.subject}: {fact.detail}" for fact in known]


def grant(train):
    for duty in ("line-request", "line-grant"):
        write("szajol", duty, train=train, partners=["mezotur"])


def test_a_past_minute_names_a_trains_track_once_and_the_finished_trains_last(shift):
    shift.begin("szajol")
    grant("7210")
    assert facts("Foglalt pályaszakaszok") == [
        "Engedélyt kapott vonat: 7210: Tiszatenyő–Mezőtúr (jobb vágány)"
    ]
    write("szajol", "train-time", train="7210", event="passing")
    assert facts("Foglalt pályaszakaszok") == [
        "Úton lévő vonat: 7210: Tiszatenyő–Mezőtúr (jobb vágány)"
    ]
    shift.at("07:00")
    grant("7212")
    coming, gone = facts("Vonatok")
    assert coming.startswith("7212: engedélyt kapott")
    assert gone == "7210: nincs róla újabb hír, Tiszatenyő"
