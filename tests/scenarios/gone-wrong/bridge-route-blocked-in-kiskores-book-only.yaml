# Kisköre has heard that the route is occupied, though the keeper has not logged it (tisza-bridge
# 4.1, 11.2).
date: 2026-06-02
until: "08:21"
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
  - {at: "08:15", post: kiskore, do: route-check, clear: false, train: "37210"}
  - {at: "08:20", post: kiskore, do: departure-permit, train: "37210"}  # 12
expect:
  stopped: [12]
  not_warned: all
  guards:
    12: [bridge-passable]
  findings:
    - {kind: missing-counter-entry, post: kiskore-tiszahid, duty: route-check}
