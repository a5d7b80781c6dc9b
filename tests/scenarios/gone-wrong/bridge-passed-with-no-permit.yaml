# A train that the keeper saw pass is in the section, permit or none (tisza-bridge 8.5).
date: 2026-06-02
until: "08:45"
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
  - {at: "08:25", post: kiskore-tiszahid, do: train-time, train: "37210"}
  - {at: "08:25", post: kunhegyes, do: line-request, train: "37211"}
  - {at: "08:25", post: kiskore, do: line-request, train: "37211"}
  - {at: "08:25", post: kiskore, do: line-grant, train: "37211"}  # 16
  - {at: "08:25", post: kunhegyes, do: line-grant, train: "37211"}
  - {at: "08:25", post: kunhegyes, do: expected-departure, train: "37211", departure: "08:40"}
  - {at: "08:25", post: kiskore-tiszahid, do: expected-departure, train: "37211", departure: "08:40"}
  - {at: "08:40", post: kunhegyes, do: departure-permit, train: "37211"}  # 20
expect:
  stopped: [20]
  warned: [16]
  not_warned: all
  guards:
    16: [previous-train-reported]
    20: [previous-train-reported]
  no_findings: [{}]
