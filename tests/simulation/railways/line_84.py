"""Kál-Kápolna – Kisterenye: trains that load on the line and come back, and through trains."""

from dataclasses import replace

from tests.simulation.railways.railway import Move, Railway, Train, broken, hour, say

KAL, KISTERENYE, VERPELET = "kal-kapolna", "kisterenye", "verpelet"
PLACES = [KAL, VERPELET, "bajpatak", "recsk-korakodo", "kanazs", KISTERENYE]
LOADING_PLACES = PLACES[1:-1]
ON_THE_RUNNING_LINE = ("bajpatak", "kanazs")
WAITING = ("planned", "standing", "unsecured", "shunting", "silent")
# In Kál-Kápolna's control section, which every train here needs.
IN_MOTION = ("running", "before-boundary", "failed", "rescued")


class Line84(Railway):
    line = "line-84"
    posts = (KAL, KISTERENYE)

    def moves(self):
        taken = {place for train in self.trains for place in (train.origin, train.to)}
        if len(self.trains) < 3:
            ways = [(KAL, place) for place in PLACES[1:] if place not in taken]
            ways += [] if KISTERENYE in taken else [(KISTERENYE, KAL)]
            origin, to = self.random.choice(ways)
            train = Train(self.number(), origin, origin, to)
            yield self.appears(train, _papers(train))
        for train in self.trains:
            if train.stage in ("planned", "standing", "running"):
                yield self.renumbering(train)
            if train.stage in WAITING:
                yield from self._at_rest(train)
                yield from self._departures(train)
            else:
                yield from self._under_way(train)

    def _at_rest(self, train):
        then, urgent = self.becomes, self.waited(train) >= 30
        match train.stage:
            case "planned":
                yield self.cancellation(train)
                if train.granted:
                    withdrawal = train.tell_all("permit-withdrawn", withdrawn="grant")
                    yield self.mishap([withdrawal], self.sets(train, granted=False))
            case "unsecured":
                secured = train.say("arrival-report", place=train.origin, secured=True)
                yield Move([secured], then(train, "standing"), urgent=urgent)
            case "shunting":
                end = train.say("shunting-end", place=VERPELET)
                yield Move([end], then(train, "standing"), weight=1)
            case "silent":
                yield Move([train.say("comms-restored")], then(train, "standing"), urgent=urgent)
            case "standing":
                yield self.mishap([train.say("comms-lost")], then(train, "silent"))
                if train.origin == VERPELET and not self.others(train, "failed", "rescued"):
                    yield self._shunting(train)

    def _shunting(self, train):
        coming = self.others(train, "running", "before-boundary")
        # Only Kál-Kápolna's own grant sends a train toward Verpelét.
        coming += [one for one in self.others(train, "planned") if one.granted and one.to == KAL]
        unsecured = [one.origin for one in self.others(train, "unsecured")]
        bans = {
            "8.1 shunting with a train coming": coming,
            "8.1 shunting with Bajpatak unsecured": "bajpatak" in unsecured,
        }
        permit = train.say("shunting-permit", place=VERPELET)
        return Move([permit], self.becomes(train, "shunting"), broken(bans), more_work=True)

    def _departures(self, train):
        if self._promised_to_another(train) or self.others(train, "silent"):
            return
        if train.stage == "unsecured":
            return
        bans, through = self._bans(train), KISTERENYE in (train.origin, train.to)
        messages = _start(train, train.origin, train.to)
        if through and not train.granted:
            grant = [
                train.say("line-request", train.origin, train.to, departure=hour(self.now + 9)),
                train.say("line-grant", train.to, train.origin),
            ]
            yield Move(grant + messages if bans else grant, self.sets(train, granted=True), bans)
            bans += ("8.1 no grant",)
        stage = "before-boundary" if through else "running"
        yield Move(messages, self.becomes(train, stage, granted=False), bans, weight=6)

    def _promised_to_another(self, train):
        return any(one.granted for one in self.others(train, "planned"))

    def _bans(self, train):
        first, last = sorted(map(PLACES.index, (train.origin, train.to)))
        way = PLACES[first : last + 1]
        standing = [one.origin for one in self.others(train, *WAITING)]
        return broken(
            {
                "8.1 one train in motion": self.others(train, *IN_MOTION),
                "8.1 another train not secured": self.others(train, "unsecured"),
                "8.1 a train on the running line": {*standing} & {*way} & {*ON_THE_RUNNING_LINE},
                "8.1 shunting at Verpelét": self.others(None, "shunting"),
                "8.1 no contact": train.stage == "silent",
            }
        )

    def _under_way(self, train):
        then, urgent = self.becomes, self.waited(train) >= 45
        match train.stage:
            case "before-boundary":
                reports = [
                    train.say("boundary-report", train.to, train.origin, movement=movement)
                    for movement in ("arrival", "departure")
                ]
                stage = "running" if train.to == KAL else "beyond-boundary"
                yield Move(reports, then(train, stage), urgent=urgent)
            case "running" if train.to in LOADING_PLACES:
                for secured in {True, train.to == VERPELET}:
                    arrival = train.say("arrival-report", place=train.to, secured=secured)
                    stage = "standing" if secured else "unsecured"
                    stands = then(train, stage, origin=train.to, to=KAL)
                    yield Move([arrival], stands, urgent=urgent)
                failure = [train.say("train-failed"), train.say("incident", KAL, KISTERENYE)]
                yield self.mishap(failure, then(train, "failed"))
            case "running" | "beyond-boundary":
                crossings = _crossings(train) if train.to == KAL else []
                posts = dict.fromkeys([train.to, train.post])
                arrival = train.say("arrival-report", *posts, place=train.to)
                yield Move([*crossings, arrival], then(train, "gone"), urgent=urgent)
            case "failed":
                rescuer = replace(train, number=self.number())
                sent = _papers(rescuer) + _start(rescuer, KAL, train.to, rescue=True)
                yield Move(sent, then(train, "rescued", rescuer=rescuer.number))
            case "rescued":
                pair = (replace(train, number=train.rescuer, told=[]), train)
                messages = [one.tell_all("train-turned-back", to=KAL) for one in pair]
                messages += [one.say("arrival-report", place=KAL) for one in pair]
                yield Move(messages, then(train, "gone"), urgent=urgent)


def _papers(train):
    return [train.say("driver-check-in"), train.say("order-delivered")]


def _start(train, origin, to, **values):
    permit = train.say("departure-permit", **{"from": origin, "to": to}, **values)
    return [train.say("ready-report"), permit, *(_crossings(train) if origin == KAL else [])]


def _crossings(train):
    """5.1: Kál-Kápolna closes these two by hand."""
    return [
        message
        for crossing in ("as-528", "as-503")
        for message in (
            train.say("crossing-closed", KAL, crossing=crossing),
            say("crossing-opened", KAL, crossing=crossing),
        )
    ]
