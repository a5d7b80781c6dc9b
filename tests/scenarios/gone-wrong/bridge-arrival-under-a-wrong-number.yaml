# Only the report of the train in the section frees it (tisza-bridge 8.5).
date: 2026-06-02
until: "09:10"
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
  - {at: "08:46", post: kunhegyes, do: arrival-report, train: "37212"}  # 15
  - {at: "08:47", post: kunhegyes, do: line-request, train: "37211"}
  - {at: "08:47", post: kiskore, do: line-request, train: "37211"}
  - {at: "08:47", post: kiskore, do: line-grant, train: "37211"}  # 18
  - {at: "08:47", post: kunhegyes, do: line-grant, train: "37211"}
  - {at: "08:47", post: kunhegyes, do: expected-departure, train: "37211", departure: "09:05"}
  - {at: "08:47", post: kiskore-tiszahid, do: expected-departure, train: "37211", departure: "09:05"}
  - {at: "08:48", post: kunhegyes, do: correct, step: 15, train: "37210"}
  - {at: "08:49", post: kiskore, do: arrival-report, train: "37210"}
  - {at: "09:05", post: kunhegyes, do: departure-permit, train: "37211"}
expect:
  stopped: []
  warned: [15, 18]
  not_warned: all
  guards:
    13: []
    15: [was-permitted]
    18: [previous-train-reported]
    22: []
    24: []
  no_findings: [{}]
