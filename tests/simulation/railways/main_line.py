"""Tiszatenyő – Mezőtúr: a track each way, a block that fails, and trains with hot boxes."""

from dataclasses import replace

from tests.simulation.railways.railway import Move, Railway, Train, broken, hour, say

SZAJOL, MEZOTUR, TISZATENYO = "szajol", "mezotur", "tiszatenyo"
DETECTOR_SIDE = "torokszentmiklos"
RUNNING_TIME = 24
OUT = ("running", "failed", "rescued")


class MainLine(Railway):
    line = "szajol-mezotur"
    posts = (SZAJOL, MEZOTUR, DETECTOR_SIDE)
    failure = None

    def moves(self):
        if len(self.others(None, "planned", "alarmed", "examined")) < 2:
            even = Train(self.number(), SZAJOL, TISZATENYO, MEZOTUR)
            odd = Train(self.number(odd=True), MEZOTUR, MEZOTUR, TISZATENYO)
            yield self.appears(self.random.choice([even, even, odd]))
        yield from self._block()
        for train in self.trains:
            if train.told and train.stage != "arrived" and not train.rescuer:
                yield self.renumbering(train)
            yield from self._alarm(train)
            yield from self._departure(train)
            yield from self._under_way(train)

    def _block(self):
        if self.failure:
            restored = say("block-restored", SZAJOL, MEZOTUR, **self.failure)
            messages = [say("fault-restored", SZAJOL), restored]
            yield Move(messages, self.sets(self, failure=None), weight=0.3)
            return
        failure = {
            "section": self.random.choice(["tiszatenyo-ketpo", "ketpo-mezotur"]),
            "track": self.random.choice(["right", "left", "both"]),
        }
        # 8.3: the dispatcher first makes sure that the last trains have arrived.
        arrived = self.others(None, "arrived")
        messages = [
            say("fault", SZAJOL, equipment="térköz", kind="block", effect="unusable"),
            say("block-failure", SZAJOL, MEZOTUR, report_back=True, **failure),
            *map(_arrival, arrived),
        ]

        def fails():
            self.failure = failure
            self.trains = [train for train in self.trains if train not in arrived]

        yield Move(messages, fails, weight=1, more_work=True)

    def _at_station_distance(self, train):
        track = "right" if train.to == MEZOTUR else "left"
        return self.failure and self.failure["track"] in (track, "both")

    def _alarm(self, train):
        release = train.say("alarm-release")
        if train.stage == "planned" and train.post == SZAJOL:
            level = self.random.choice(["yellow", "red"])
            messages = [
                train.say("hot-box-alarm", level=level, axle=8),
                train.say("stop-order", SZAJOL, DETECTOR_SIDE),
                train.say("alarm-notice", axle=8),
                train.say("alarm-crew-told", DETECTOR_SIDE),
            ]
            yield self.mishap(messages, self.becomes(train, "alarmed"))
        elif train.stage == "alarmed":
            examined = train.say("vehicle-examined", DETECTOR_SIDE, SZAJOL)
            yield Move([examined], self.becomes(train, "examined"), weight=2)
            yield Move([train.say("ready-report"), release], bans=("hot-box 5.3 no examination",))
        elif train.stage == "examined":
            yield Move([train.say("ready-report"), release], self.becomes(train, "planned"))
            yield Move([release], bans=("hot-box 5.3 no ready report",))

    def _departure(self, train):
        if train.stage not in ("planned", "alarmed", "examined"):
            return
        ahead = [one for one in self.others(train, *OUT) if one.to == train.to]
        spaced = self._at_station_distance(train)
        if not spaced and any(one.stage != "running" for one in ahead):
            return  # Following a failed train is a matter for F.2.
        if spaced and ahead and train.post == MEZOTUR and "tiszatenyo" in self.failure["section"]:
            return  # 13.7 holds it at Kétpó, which no entry shows.
        bans = {
            "13.7 train ahead not reported in": spaced and ahead,
            "hot-box 5.3 sent on after an alarm": train.stage != "planned",
        }
        yield Move(self._grant(train), self.becomes(train, "running"), broken(bans))

    def _grant(self, train, **values):
        asks, grants = train.post, _other(train.post)
        order = [train.say("order-delivered")] if self.failure else []
        departure = hour(self.now + 3)
        return [
            *order,
            train.say("line-request", asks, grants, departure=departure, partners=[grants]),
            train.say("line-grant", grants, asks, partners=[asks], **values),
        ]

    def _under_way(self, train):
        then, waited = self.becomes, self.waited(train)
        alone = not any(one.to == train.to for one in self.others(train, *OUT, "arrived"))
        match train.stage:
            case "running" if waited >= RUNNING_TIME and self._at_station_distance(train):
                yield Move([_arrival(train)], then(train, "gone"), urgent=True)
            case "running" if waited >= RUNNING_TIME:
                yield Move([], then(train, "arrived"), urgent=True)
            case "running" if waited <= 3:
                yield self.cancellation(train)
                withdrawal = train.tell_all("permit-withdrawn", withdrawn="grant")
                yield self.mishap([withdrawal], then(train, "planned"))
            case "running" if alone:
                between = {"from": train.origin, "to": "ketpo"}
                yield self.mishap(
                    [_from_szajol(train, "train-failed", **between)], then(train, "failed")
                )
            case "arrived" if waited >= 12:
                yield Move([], then(train, "gone"), urgent=True)
            case "failed":
                rescuer = replace(train, number=self.number(odd=train.post == MEZOTUR))
                sent = self._grant(rescuer, rescue=True)
                yield Move(sent, then(train, "rescued", rescuer=rescuer.number))
            case "rescued":
                pair = (replace(train, number=train.rescuer, told=[MEZOTUR]), train)
                messages = [_from_szajol(one, "train-turned-back", to=train.origin) for one in pair]
                messages += [_arrival(replace(one, to=train.origin)) for one in pair]
                yield Move(messages, then(train, "gone"), urgent=waited >= 15)


def _other(post):
    return SZAJOL if post == MEZOTUR else MEZOTUR


def _from_szajol(train, duty, **values):
    return replace(train, post=SZAJOL).tell_all(duty, **values)


def _arrival(train):
    post = MEZOTUR if train.to == MEZOTUR else SZAJOL
    return train.say("arrival-report", post, _other(post), place=train.to, partners=[_other(post)])
