"""Runs, holds and notices in the state; `tells`; and a wrong number."""

from tests.api.calling import Caller, created, refusal
from tests.desk.test_day_gone_wrong import two_notices
from tests.desk.test_live_trains import grant
from tests.logbook.test_wrong_number import KAL, KISTERENYE, RIGHT, WRONG, send
from tests.support.shifts import dispatcher, write


def test_the_state_shows_a_runs_claims_holds_and_what_its_crew_was_not_told(shift):
    shift.begin("szajol", "mezotur")
    caller = Caller(dispatcher("szajol"))
    grant("7210")
    failure, slow = two_notices()
    alarm = write("szajol", "hot-box-alarm", train="7210", level="red")
    write("szajol", "train-renumbered", train="7210", new_train="17210")
    order = {"duty": "oral-order", "values": {"train": "17210", "read_back": True, "text": "Baj."}}

    seen = caller.post("posts/szajol/entries/preview", **order).json()
    assert seen["notice_choices"] == [failure, slow]
    assert not created(caller.post("posts/szajol/entries", tells=[failure], **order))["warnings"]

    state = caller.get("posts/szajol/state").json()
    (train,) = state["trains"]
    assert (train["number"], train["former_numbers"]) == ("17210", ["7210"])
    assert (train["status"], train["state"]) == ("expected", "authorised")
    assert [(one["kind"], one["way"][-1]) for one in train["claims"]] == [("grant", "mezotur")]
    assert [one["item"] for one in train["holds"]] == [alarm.ref]
    assert [one["subject"] for one in train["untold"]] == [slow]
    assert [one["subject"] for one in state["notices"]] == [failure, slow]
    assert [one["kind"] for one in state["claims"]] == ["station-distance"]


def test_both_posts_correct_a_wrong_number_with_one_request_each(shift):
    shift.begin(KAL, KISTERENYE)
    ref = send(WRONG).ref
    for slug, count in ((KAL, 5), (KISTERENYE, 2)):
        caller, path = Caller(dispatcher(slug)), f"posts/{slug}/wrong-numbers"
        if slug == KISTERENYE:
            (told,) = caller.get(path).json()
            assert (told["partner"], told["wrong"], told["right"]) == (KAL, WRONG, RIGHT)
            assert caller.get(f"{path}/{ref}").status_code == 404
            ref = told["entry"]["ref"]
        refs = [one["ref"] for one in caller.get(f"{path}/{ref}").json()["entries"]]
        asked = {"records": refs, "wrong": WRONG, "right": RIGHT, "reason": "elhallás"}

        assert refusal(caller.post(path, **asked | {"records": ["nincs/1"]})) == (422, "invalid")
        written = created(caller.post(path, key="egyszer", **asked))["entries"]
        assert [one["trains"] for one in written] == [[RIGHT]] * count
        assert created(caller.post(path, key="egyszer", **asked))["entries"] == written
        assert refusal(caller.post(path, **asked)) == (409, "stale")
        assert caller.get(path).json() == []
