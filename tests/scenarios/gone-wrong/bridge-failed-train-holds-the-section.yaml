# A failed train holds the section for as long as it takes (tisza-bridge 8.5), and is not sent off
# again.
date: 2026-06-02
until: "12:30"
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
  - {at: "08:20", post: kiskore, do: departure-permit, train: "37210"}
  - {at: "08:21", post: kiskore, do: train-time, train: "37210"}
  - {at: "08:35", post: kiskore, do: train-failed, train: "37210"}
  - {at: "08:35", post: kunhegyes, do: train-failed, train: "37210"}
  - {at: "08:35", post: kiskore-tiszahid, do: train-failed, train: "37210"}
  - {at: "08:36", post: kiskore, do: departure-permit, train: "37210"}  # 18
  - {at: "12:00", post: kunhegyes, do: line-request, train: "37211"}
  - {at: "12:00", post: kiskore, do: line-request, train: "37211"}
  - {at: "12:00", post: kiskore, do: line-grant, train: "37211"}  # 21
  - {at: "12:00", post: kunhegyes, do: line-grant, train: "37211"}
  - {at: "12:00", post: kunhegyes, do: expected-departure, train: "37211", departure: "12:20"}
  - {at: "12:00", post: kiskore-tiszahid, do: expected-departure, train: "37211", departure: "12:20"}
  - {at: "12:20", post: kunhegyes, do: departure-permit, train: "37211"}  # 25
expect:
  stopped: [18, 25]
  warned: [21]
  not_warned: all
  guards:
    13: []
    18: [starts-where-reported]
    21: [previous-train-reported]
    25: [previous-train-reported]
  no_findings: [{}]
