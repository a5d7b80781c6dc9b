"""Timetables for the tests, and a dispatcher who works from the register over HTTP."""

import json
from datetime import timedelta

from tests.desk.client import Desk, parsed, words
from vulog import clock
from vulog.timetable.trips import Call, Trip
from vulog.timetable.versions.storing import store_timetable


def trip(number, leaves, *, stops=False, far_end="mezotur"):
    """It leaves so many minutes from now, and is at Tiszatenyő 8 minutes later."""
    now = clock.local(clock.now())
    start = (now.hour * 60 + now.minute + leaves) * 60
    first, last = (far_end, "szajol") if int(number) % 2 else ("szajol", far_end)
    calls = (
        Call(first, departure=start),
        Call("tiszatenyo", start + (420 if stops else 480), start + 480, passes=not stops),
        Call(last, arrival=start + 1200),
    )
    return Trip(number, calls)


def plan(*trips, line="szajol-mezotur"):
    store_timetable(line, trips, since=clock.now() - timedelta(days=2))


class Register(Desk):
    def pane(self):
        return parsed(self.get("poll/", register="1").json()["parts"]["register"])

    def row(self, train):
        return self.pane().xpath(f"//tr[@data-train='{train}']")[-1]

    def cells(self, train):
        """By heading, those that say something."""
        pane = self.pane()
        row = pane.xpath(f"//tr[@data-train='{train}']")[-1]
        for button in row.xpath(".//button"):
            button.drop_tree()
        headings = (words(one) for one in pane.xpath("//thead//th"))
        return {name: words(cell) for name, cell in zip(headings, row, strict=True) if words(cell)}

    def in_sight(self):
        return self.pane().xpath("//tr[not(contains(@class, 'folded-away'))]/@data-train")

    def step(self, train):
        found = self.row(train).xpath(".//button")
        return found[0].attrib if found else None

    def take(self, train, duty, **typed):
        """Writes the row's next step, which must be this duty and lack nothing but `typed`."""
        step = self.step(train)
        assert step and step["data-duty"] == duty, step and dict(step)
        sent = {name: step.get(f"data-{name}", "") for name in ("answers", "item")}
        sent["partners"] = typed.pop("partners", None) or step.get("data-partners", "").split()
        response = self.save(duty, json.loads(step["data-values"]) | typed, **sent)
        assert response.status_code == 201, response.json()
        return response.json()
