"""Kisszénás – Kondoros: machines lock in off line 125, and go down the branch one at a time."""

from tests.simulation.railways.railway import Move, Railway, Train, broken, hour, say

HOME, NEIGHBOUR, JUNCTION, END = "csabacsud", "nagyszenas", "kisszenas", "kondoros"
ON_LINE_125 = ("passing", "to-junction", "homeward")
ON_BRANCH = ("outward", "at-end", "returning", "failed")


class Line126(Railway):
    line = "line-126"
    posts = (HOME, NEIGHBOUR)

    def moves(self):
        if sum(train.to == END for train in self.trains) < 2:
            machine = Train(self.number(), HOME, HOME, END)
            yield self.appears(machine, _papers(machine), weight=4)
        if all(train.to == END for train in self.trains):
            yield self.appears(Train(self.number(), HOME, HOME, NEIGHBOUR), weight=1)
        for train in self.trains:
            if train.told and train.stage in ("planned", *ON_LINE_125):
                yield self.renumbering(train)
            yield from self._on_line_125(train)
            yield from self._on_branch(train)

    def _on_line_125(self, train):
        then = self.becomes
        match train.stage:
            case "planned":
                to, stage = (JUNCTION, "to-junction") if train.to == END else (train.to, "passing")
                yield Move(_grant(train, to), then(train, stage), self._grant_bans(train))
                if train.told:
                    yield self.cancellation(train)
            case "passing":
                arrival = train.say("arrival-report", NEIGHBOUR, place=NEIGHBOUR)
                yield Move([arrival], then(train, "gone"), weight=2)
                if self.waited(train) <= 3:
                    yield self.cancellation(train)
            case "to-junction":
                yield Move([train.say("lock-in-report", *self.posts)], then(train, "locked-in"))
            case "back-at-junction" if not self.others(train, "outward", "returning", "unlocked"):
                bans = broken({"8.3 another train runs": self.others(train, *ON_LINE_125)})
                yield Move([train.say("unlock-permit", *self.posts)], then(train, "unlocked"), bans)
            case "unlocked":
                clamped = say("points-clamped", *self.posts)
                messages = [clamped, *_grant(train, HOME)]
                yield Move(messages, then(train, "homeward"), urgent=self.waited(train) >= 9)
                yield Move(_grant(train, HOME), bans=("8.3 leaving with the points not clamped",))
            case "homeward":
                messages = [train.say("arrival-report", place=HOME), train.say("track-situation")]
                if self.others(train, "locked-in", "back-at-junction", *ON_BRANCH):
                    # 8.3: the points have been open since the other machine locked in.
                    messages.append(say("lock-in-report", *self.posts))
                yield Move(messages, then(train, "gone"))

    def _grant_bans(self, train):
        return broken(
            {
                "8.3 lock-in not reported": self.others(train, "to-junction"),
                "8.3 points not clamped": self.others(train, "unlocked"),
                "8.3 line 125 occupied": self.others(train, "passing", "homeward"),
            }
        )

    def _on_branch(self, train):
        then = self.becomes
        match train.stage:
            case "locked-in" if not self.others(train, "unlocked"):
                bans = broken({"7.1 one train on the branch": self.others(train, *ON_BRANCH)})
                yield Move([_permit(train, JUNCTION, END)], then(train, "outward"), bans)
            case "outward":
                yield Move([train.say("arrival-report", place=END)], then(train, "at-end"))
                yield self.mishap([train.say("train-failed")], then(train, "failed"))
            case "at-end" if not self.others(train, "unlocked"):
                notice = train.say("expected-departure", departure=hour(self.now))
                yield Move([notice, _permit(train, END, JUNCTION)], then(train, "returning"))
            case "failed" if not self.others(train, "unlocked"):
                turned = train.say("train-turned-back", to=JUNCTION)
                yield Move([turned], then(train, "returning"), weight=1)
            case "returning":
                arrival = train.say("arrival-report", place=JUNCTION)
                yield Move([arrival], then(train, "back-at-junction"))


def _papers(train):
    return [train.say("track-permit-check"), train.say("order-delivered")]


def _grant(train, to):
    return [
        train.say("line-request", HOME, NEIGHBOUR, to=to),
        train.say("line-grant", NEIGHBOUR, HOME, to=to),
    ]


def _permit(train, origin, to):
    return train.say("departure-permit", **{"from": origin, "to": to})
