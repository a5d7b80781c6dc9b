# The closure is in both books, whichever has it first (tisza-bridge 8.7).
date: 2026-06-02
until: "08:30"
steps:
  - {at: "08:00", post: kiskore, do: shift-begin}
  - {at: "08:00", post: kunhegyes, do: shift-begin}
  - {at: "08:00", post: kiskore-tiszahid, do: shift-begin}
  - {at: "08:00", post: kiskore-tiszahid, do: equipment-check}
  - {at: "08:02", post: kiskore, do: line-request, train: "99210"}
  - {at: "08:02", post: kunhegyes, do: line-request, train: "99210"}
  - {at: "08:02", post: kunhegyes, do: line-grant, train: "99210"}
  - {at: "08:02", post: kiskore, do: line-grant, train: "99210"}
  - {at: "08:02", post: kiskore, do: expected-departure, train: "99210", departure: "08:20"}
  - {at: "08:02", post: kiskore-tiszahid, do: expected-departure, train: "99210", departure: "08:20"}
  - {at: "08:05", post: kiskore, do: bridge-closed}
  - {at: "08:05", post: kiskore-tiszahid, do: bridge-closed}
  - {at: "08:06", post: kiskore-tiszahid, do: bridge-reopened, with: kiskore}
  - {at: "08:06", post: kiskore, do: bridge-reopened}
  - {at: "08:10", post: kiskore-tiszahid, do: bridge-closed}
  - {at: "08:10", post: kiskore, do: bridge-closed}
  - {at: "08:15", post: kiskore-tiszahid, do: route-check}
  - {at: "08:15", post: kiskore, do: route-check}
  - {at: "08:20", post: kiskore, do: departure-permit, train: "99210", rescue: true}
expect:
  stopped: []
  not_warned: all
  guards:
    19: []
  no_findings: [{}]
