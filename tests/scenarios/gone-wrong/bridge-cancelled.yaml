# The keeper and the other station had been told of the train, so both log that it is cancelled
# (tisza-bridge 8.2). No route check is owed for it.
date: 2026-06-02
until: "10:00"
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
  - {at: "08:10", post: kunhegyes, do: train-cancelled, train: "37210"}
  - {at: "08:10", post: kiskore, do: train-cancelled, train: "37210"}
  - {at: "08:20", post: kiskore-tiszahid, do: train-cancelled, train: "37210"}
  - {at: "08:21", post: kiskore, do: departure-permit, train: "37210"}  # 14
expect:
  stopped: [14]
  not_warned: all
  guards:
    11: []
    14: [bridge-told, granted-by-neighbour]
  findings:
    - {kind: missing-counter-entry, post: kiskore-tiszahid, duty: train-cancelled, open: false}
  no_findings: [{open: true}]
