# A bridge that the fault book has as unusable stays closed (tisza-bridge 11.2).
date: 2026-06-02
until: "08:25"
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
  - {at: "08:16", post: kiskore-tiszahid, do: fault, asset: tiszahid-bridge, effect: unusable}
  - {at: "08:16", post: kiskore, do: fault, asset: tiszahid-bridge, effect: unusable}
  - {at: "08:20", post: kiskore, do: departure-permit, train: "37210"}  # 15
  - {at: "08:22", post: kiskore-tiszahid, do: fault-restored, asset: tiszahid-bridge}
  - {at: "08:22", post: kiskore, do: fault-restored, asset: tiszahid-bridge}
  - {at: "08:23", post: kiskore, do: departure-permit, train: "37210"}
expect:
  stopped: [15]
  not_warned: all
  guards:
    15: [bridge-passable]
    18: []
  no_findings: [{}]
