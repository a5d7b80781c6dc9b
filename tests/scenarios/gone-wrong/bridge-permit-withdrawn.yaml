# A withdrawn permit frees the section, and no departure or arrival is owed for it (tisza-bridge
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
  - {at: "08:15", post: kiskore-tiszahid, do: route-check}
  - {at: "08:15", post: kiskore, do: route-check}
  - {at: "08:20", post: kiskore, do: departure-permit, train: "37210"}
  - {at: "08:21", post: kiskore, do: permit-withdrawn, train: "37210", withdrawn: both}
  - {at: "08:21", post: kunhegyes, do: permit-withdrawn, train: "37210", withdrawn: both}
  - {at: "08:21", post: kiskore-tiszahid, do: permit-withdrawn, train: "37210", withdrawn: both}
  - {at: "08:23", post: kunhegyes, do: line-request, train: "37211"}
  - {at: "08:23", post: kiskore, do: line-request, train: "37211"}
  - {at: "08:23", post: kiskore, do: line-grant, train: "37211"}
  - {at: "08:23", post: kunhegyes, do: line-grant, train: "37211"}
  - {at: "08:23", post: kunhegyes, do: expected-departure, train: "37211", departure: "08:40"}
  - {at: "08:23", post: kiskore-tiszahid, do: expected-departure, train: "37211", departure: "08:40"}
  - {at: "08:40", post: kunhegyes, do: departure-permit, train: "37211"}
  - {at: "08:41", post: kunhegyes, do: train-time, train: "37211"}
  - {at: "08:50", post: kiskore-tiszahid, do: route-check}
  - {at: "08:50", post: kiskore, do: route-check}
  - {at: "09:06", post: kiskore, do: arrival-report, train: "37211"}
  - {at: "09:06", post: kunhegyes, do: arrival-report, train: "37211"}
expect:
  stopped: []
  not_warned: all
  guards:
    14: []
    23: []
  no_findings: [{}]
