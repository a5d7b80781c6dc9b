# A crew is told of a speed restriction until it is lifted (tisza-bridge 8).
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
  - {at: "08:05", post: kiskore, do: speed-restriction}
  - {at: "08:15", post: kiskore-tiszahid, do: route-check}
  - {at: "08:15", post: kiskore, do: route-check}
  - {at: "08:19", post: kiskore, do: departure-permit, train: "37210"}  # 14
  - {at: "08:19", post: kiskore, do: void, step: 14}
  - {at: "08:20", post: kiskore, do: speed-restriction-lifted}
  - {at: "08:21", post: kiskore, do: departure-permit, train: "37210"}
expect:
  stopped: []
  warned: [14]
  not_warned: all
  guards:
    14: [crew-told]
    17: []
  no_findings: [{}]
