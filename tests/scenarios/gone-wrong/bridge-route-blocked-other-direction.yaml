# An obstacle on the bridge stops a train from Kunhegyes too, and so does an entry that is corrected
# to say so (tisza-bridge 11.2).
date: 2026-06-02
until: "08:21"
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
  - {at: "08:15", post: kiskore-tiszahid, do: route-check}  # 11
  - {at: "08:16", post: kiskore-tiszahid, do: correct, step: 11, clear: false}
  - {at: "08:16", post: kiskore, do: route-check, clear: false}
  - {at: "08:20", post: kunhegyes, do: departure-permit, train: "37211"}  # 14
expect:
  stopped: [14]
  not_warned: all
  guards:
    14: [bridge-passable]
  no_findings: [{}]
