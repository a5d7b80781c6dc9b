# An order tells the crew of the barriers that had failed by then, and not of one that fails later
# (tisza-bridge 8, appendix 1.3).
date: 2026-06-02
until: "08:25"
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
  - {at: "08:05", post: kiskore-tiszahid, do: fault, asset: hs-2, effect: unusable}
  - {at: "08:05", post: kiskore, do: fault, asset: hs-2, effect: unusable}
  - {at: "08:10", post: kunhegyes, do: order, template: crossing-failure, train: "37211", crossing: [hs-2]}
  - {at: "08:19", post: kunhegyes, do: departure-permit, train: "37211"}  # 14
  - {at: "08:19", post: kunhegyes, do: void, step: 14}
  - {at: "08:20", post: kiskore-tiszahid, do: fault, asset: hs-4, effect: unusable}
  - {at: "08:20", post: kiskore, do: fault, asset: hs-4, effect: unusable}
  - {at: "08:21", post: kunhegyes, do: departure-permit, train: "37211"}  # 18
expect:
  stopped: []
  warned: [18]
  not_warned: all
  guards:
    14: []
    18: [crew-told]
  no_findings: [{}]
