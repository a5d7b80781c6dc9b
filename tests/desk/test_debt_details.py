from tests.desk.client import words
from tests.desk.test_calm import KAL, cards
from tests.support.shifts import write


def test_a_card_names_a_crossing_once(shift):
    shift.begin(KAL)
    for duty in ("order-delivered", "key-issue", "driver-check-in", "ready-report"):
        write(KAL, duty, train="35213")
    write(KAL, "departure-permit", train="35213", to="verpelet", override="próba")
    (card,) = [one for one in cards(KAL) if one.get("data-train") == "35213"]
    assert words(card).count("AS 528") == words(card).count("AS 503") == 1
