# The keeper finds an obstacle with a train on its way, and breaks no rule by saying so (tisza-
# bridge 11.2). The train goes back.
date: 2026-06-02
until: "11:00"
steps:
  - {at: "08:00", post: kiskore, do: shift-begin}
  - {at: "08:00", post: kunhegyes, do: shift-begin}
  - {at: "08:00", post: kiskore-tiszahid, do: shift-begin}
  - {at: "08:00", post: kiskore-tiszahid, do: equipment-check}
  - {at: "08:02", post: kunhegyes, do: line-request, train: "37211"}
  - {at: "08:02", post: kiskore, do: line-request, train: "37211"}
  - {at: "08:02", post: kiskore, do: line-grant, train: "37211"}
  - {at: "08:02", post: kunhegyes, do: line-grant, train: "37211"}
  - {at: "08:02", post: kunhegyes, do: expected-departure, train: "37211", departure: "08:20"}
  - {at: "08:02", post: kiskore-tiszahid, do: expected-departure, train: "37211", departure: "08:20"}
  - {at: "08:20", post: kunhegyes, do: departure-permit, train: "37211"}
  - {at: "08:21", post: kunhegyes, do: train-time, train: "37211"}
  - {at: "08:30", post: kiskore-tiszahid, do: route-check, clear: false}  # 13
  - {at: "08:30", post: kiskore, do: route-check, clear: false}
  - {at: "08:31", post: kiskore-tiszahid, do: bridge-closed, closed_to: all}  # 15
  - {at: "08:50", post: kunhegyes, do: train-turned-back, train: "37211"}
  - {at: "08:50", post: kiskore, do: train-turned-back, train: "37211"}
  - {at: "08:50", post: kiskore-tiszahid, do: train-turned-back, train: "37211"}
  - {at: "09:15", post: kunhegyes, do: arrival-report, train: "37211"}
  - {at: "09:15", post: kiskore, do: arrival-report, train: "37211"}
  - {at: "09:30", post: kiskore-tiszahid, do: bridge-reopened}
expect:
  stopped: []
  warned: [13, 15]
  not_warned: all
  guards:
    13: [bridge-passable]
    15: [train-toward-closure]
    16: []
    19: []
  no_findings: [{}]
