# Trains from both ends are not granted the single track together (tisza-bridge 8.1).
date: 2026-06-02
until: "08:10"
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
  - {at: "08:05", post: kiskore, do: line-grant, train: "37211"}  # 11
  - {at: "08:05", post: kunhegyes, do: line-grant, train: "37211"}
expect:
  stopped: []
  warned: [11]
  not_warned: all
  guards:
    11: [not-granted-both-ways]
  no_findings: [{}]
