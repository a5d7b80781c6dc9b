# No train is sent over a flangeway that is unfit for trains, and the PLO dispatcher is told (tisza-
# bridge 1.2, 11.2).
date: 2026-06-02
until: "08:30"
steps:
  - {at: "08:00", post: kiskore, do: shift-begin}
  - {at: "08:00", post: kunhegyes, do: shift-begin}
  - {at: "08:00", post: kiskore-tiszahid, do: shift-begin}
  - {at: "08:00", post: kiskore-tiszahid, do: equipment-check}
  - {at: "08:02", post: kiskore, do: line-request, train: "37210"}
  - {at: "08:02", post: kunhegyes, do: line-request, train: "37210"}
  - {at: "08:02", post: kunhegyes, do: line-grant, train: "37210"}
  - {at: "08:02", post: kiskore, do: line-grant, train: "37210"}
  - {at: "08:02", post: kiskore, do: expected-departure, train: "37210", departure: "08:20"}
  - {at: "08:02", post: kiskore-tiszahid, do: expected-departure, train: "37210", departure: "08:20"}
  - {at: "08:15", post: kiskore-tiszahid, do: route-check}
  - {at: "08:15", post: kiskore, do: route-check}
  - {at: "08:16", post: kiskore-tiszahid, do: bridge-walk, fit: false}  # 13
  - {at: "08:20", post: kiskore, do: departure-permit, train: "37210"}  # 14
  - {at: "08:27", post: kiskore-tiszahid, do: bridge-call}
  - {at: "08:28", post: kiskore-tiszahid, do: bridge-walk}
  - {at: "08:29", post: kiskore, do: departure-permit, train: "37210"}
expect:
  stopped: [14]
  warned: [13]
  not_warned: all
  guards:
    13: [requires]
    14: [bridge-passable]
    16: []
    17: []
  findings:
    - {kind: overdue, duty: bridge-call, open: false}
