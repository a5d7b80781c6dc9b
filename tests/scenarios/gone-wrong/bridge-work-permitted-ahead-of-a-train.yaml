# Work inside the safety clearance affects trains, and work outside it does not (tisza-bridge 9.1,
# 9.2).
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
  - {at: "08:20", post: kiskore, do: departure-permit, train: "37210"}
  - {at: "08:21", post: kiskore, do: train-time, train: "37210"}
  - {at: "08:22", post: kunhegyes, do: work-permit, with: kiskore-tiszahid}
  - {at: "08:22", post: kiskore-tiszahid, do: work-permit}
  - {at: "08:23", post: kunhegyes, do: work-permit, kind: inside, with: kiskore-tiszahid}  # 17
  - {at: "08:23", post: kiskore-tiszahid, do: work-permit, kind: inside}
expect:
  stopped: []
  warned: [17]
  not_warned: all
  guards:
    13: []
    15: []
    17: [no-work-on-route]
  no_findings: [{}]
