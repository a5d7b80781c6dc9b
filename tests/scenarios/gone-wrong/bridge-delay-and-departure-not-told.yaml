# The keeper must be told of a delay (tisza-bridge 8.2) and of the actual departure (8.5).
date: 2026-06-02
until: "09:20"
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
  - {at: "08:55", post: kiskore, do: departure-permit, train: "37210"}  # 13
expect:
  stopped: []
  warned: [13]
  not_warned: all
  guards:
    13: [departs-as-told]
  findings:
    - {kind: overdue, post: kiskore, duty: departure-permit, open: false}
    - {kind: overdue, post: kiskore, duty: train-time, open: true}
