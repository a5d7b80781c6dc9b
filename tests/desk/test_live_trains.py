from tests.desk.client import Desk
from tests.support.shifts import write


def listed(post, train):
    return Desk(post).part("open").xpath(f"//*[@data-train='{train}']")


def test_a_train_leaves_the_desk_when_another_post_ends_its_run(shift):
    shift.begin("kal-kapolna", "kisterenye")
    route = {"train": "55902", "from": "kal-kapolna", "to": "kisterenye"}
    write("kal-kapolna", "departure-permit", override="próba", **route)
    assert listed("kal-kapolna", "55902")

    write("kisterenye", "arrival-report", train="55902", place="kisterenye")

    assert not listed("kal-kapolna", "55902")
