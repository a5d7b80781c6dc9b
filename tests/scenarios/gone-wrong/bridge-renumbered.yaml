# The notice and the grant go on under the new number, which the keeper logs too (tisza-bridge 8.2,
# 8.5).
date: 2026-06-02
until: "11:00"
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
  - {at: "08:10", post: kiskore, do: train-renumbered, train: "37210", new_train: "37220"}
  - {at: "08:10", post: kunhegyes, do: train-renumbered, train: "37210", new_train: "37220"}
  - {at: "08:10", post: kiskore-tiszahid, do: train-renumbered, train: "37210", new_train: "37220"}
  - {at: "08:15", post: kiskore-tiszahid, do: route-check, train: "37220"}
  - {at: "08:15", post: kiskore, do: route-check, train: "37220"}
  - {at: "08:20", post: kiskore, do: departure-permit, train: "37220"}
  - {at: "08:21", post: kiskore, do: train-time, train: "37220"}
  - {at: "08:46", post: kunhegyes, do: arrival-report, train: "37220"}
  - {at: "08:46", post: kiskore, do: arrival-report, train: "37220"}
expect:
  stopped: []
  not_warned: all
  guards:
    11: []
    14: []
    16: []
  no_findings: [{}]
