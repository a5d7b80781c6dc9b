"""Kisköre – Kunhegyes: one section of single track, over a bridge shared with the road."""

from dataclasses import replace

from tests.simulation.railways.railway import Move, Railway, Train, broken, hour, say

KISKORE, KUNHEGYES, BRIDGE = "kiskore", "kunhegyes", "kiskore-tiszahid"
OUT = ("running", "failed", "rescued")


class Bridge(Railway):
    line = "tisza-bridge"
    posts = (KISKORE, KUNHEGYES, BRIDGE)
    opening = (say("equipment-check", BRIDGE),)
    blocked = False

    def moves(self):
        if len(self.trains) < 2:
            origin, to = self.random.sample([KISKORE, KUNHEGYES], 2)
            yield self.appears(Train(self.number(odd=origin == KUNHEGYES), origin, origin, to))
        if self.blocked:
            yield Move([_closure("reopened", "all")], self.sets(self, blocked=False), weight=1)
        elif not self.others(None, *OUT):
            yield self.mishap([_closure("closed", "all")], self.sets(self, blocked=True))
        for train in self.trains:
            yield from self._out(train) if train.stage in OUT else self._waiting(train)

    def _waiting(self, train):
        if train.told:
            yield self.cancellation(train)
            yield self.renumbering(train)
        if train.stage == "planned":
            yield Move([self._notice(train)], self.becomes(train, "announced"))
        elif self.waited(train) >= 18 and not self._may_leave(train):
            held = train.say("departure-changed", train.post, BRIDGE, departure="")
            yield Move([held], self.becomes(train, "planned"), urgent=True)
        if train.granted:
            withdrawal = train.tell_all("permit-withdrawn", withdrawn="grant")
            if train.stage == "planned":
                yield self.mishap([withdrawal], self.sets(train, granted=False))
        elif self._promised_to_another(train):
            return
        elif not self.others(train, *OUT) and not self.blocked:
            yield Move(_grant(train), self.sets(train, granted=True), weight=1)
            yield Move(_start(train), bans=(*self._bans(train), "8.5 no grant"))
        messages = _start(train) if train.granted else _grant(train) + _start(train)
        leaves = self.becomes(train, "running")
        yield Move(messages, leaves, self._bans(train), urgent=self.waited(train) >= 18)

    def _bans(self, train):
        announced = train.stage == "announced"
        return broken(
            {
                "8.5 bridge not told": not announced,
                "8.2 told under 15 minutes ago": announced and self.waited(train) < 15,
                "8.5 last train not reported in": self.others(train, *OUT),
                "11.2 bridge blocked": self.blocked,
            }
        )

    def _promised_to_another(self, train):
        return any(one.granted for one in self.others(train, "planned", "announced"))

    def _may_leave(self, train):
        return not self._bans(train) and not self._promised_to_another(train)

    def _notice(self, train):
        return train.say("expected-departure", train.post, BRIDGE, departure=hour(self.now + 21))

    def _out(self, train):
        waited = self.waited(train)
        if train.stage == "running":
            yield self.renumbering(train)
            yield self.mishap([train.tell_all("train-failed")], self.becomes(train, "failed"))
            if waited >= 21:
                arrival = train.say("arrival-report", train.to, train.origin, place=train.to)
                yield Move([arrival], self.becomes(train, "gone"), urgent=waited >= 30)
            return
        rescuer = replace(train, number=train.rescuer or self.number(odd=train.to == KISKORE))
        if not train.rescuer:
            called = self.becomes(train, "failed", rescuer=rescuer.number)
            yield Move([self._notice(rescuer)], called)
        elif train.stage == "failed" and waited >= 15:
            sent = _grant(rescuer, rescue=True) + _start(rescuer)
            yield Move(sent, bans=("8.7 road not closed for the rescue",))
            road_closed = _closure("closed", "road")
            yield Move([road_closed, *sent], self.becomes(train, "rescued"), urgent=waited >= 18)
        elif train.stage == "rescued":
            home, pair = train.origin, (rescuer, train)
            messages = [one.tell_all("train-turned-back", to=home) for one in pair]
            messages += [one.say("arrival-report", home, train.to, place=home) for one in pair]
            messages.append(_closure("reopened", "road"))
            yield Move(messages, self.becomes(train, "gone"), urgent=waited >= 30)


def _grant(train, **values):
    return [
        train.say("line-request", train.origin, train.to),
        train.say("line-grant", train.to, train.origin, **values),
    ]


def _start(train):
    return [
        train.say("route-check", BRIDGE, KISKORE, clear=True),
        train.say("departure-permit"),
        train.say("train-time", event="departure"),
    ]


def _closure(change, closed_to):
    stations = [KISKORE, KUNHEGYES]
    return say(f"bridge-{change}", BRIDGE, *stations, closed_to=closed_to, partners=stations)
