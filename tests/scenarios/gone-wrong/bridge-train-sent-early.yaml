# A notice in time does not let a train leave early, and a new time needs its own 15 minutes (tisza-
# bridge 8.2).
date: 2026-06-02
until: "08:35"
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
  - {at: "08:05", post: kunhegyes, do: departure-permit, train: "37211"}  # 11
  - {at: "08:18", post: kunhegyes, do: departure-changed, train: "37211", departure: "08:35"}
  - {at: "08:18", post: kiskore-tiszahid, do: departure-changed, train: "37211", departure: "08:35"}
  - {at: "08:20", post: kunhegyes, do: departure-permit, train: "37211"}  # 14
  - {at: "08:34", post: kunhegyes, do: departure-permit, train: "37211"}
expect:
  stopped: [11, 14]
  not_warned: all
  guards:
    11: [bridge-told-in-time]
    14: [bridge-told-in-time]
    15: []
  no_findings: [{}]
