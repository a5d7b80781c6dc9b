# The crew that an unusable covering signal faces needs an order (tisza-bridge 8). Signal A faces
# trains from Kisköre.
date: 2026-06-02
until: "09:15"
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
  - {at: "08:05", post: kiskore-tiszahid, do: fault, asset: tiszahid-signal-a}
  - {at: "08:05", post: kiskore, do: fault, asset: tiszahid-signal-a}
  - {at: "08:20", post: kunhegyes, do: departure-permit, train: "37211"}
  - {at: "08:21", post: kunhegyes, do: train-time, train: "37211"}
  - {at: "08:30", post: kiskore-tiszahid, do: route-check}
  - {at: "08:30", post: kiskore, do: route-check}
  - {at: "08:46", post: kiskore, do: arrival-report, train: "37211"}
  - {at: "08:46", post: kunhegyes, do: arrival-report, train: "37211"}
  - {at: "08:50", post: kiskore, do: line-request, train: "37210"}
  - {at: "08:50", post: kunhegyes, do: line-request, train: "37210"}
  - {at: "08:50", post: kunhegyes, do: line-grant, train: "37210"}
  - {at: "08:50", post: kiskore, do: line-grant, train: "37210"}
  - {at: "08:50", post: kiskore, do: expected-departure, train: "37210", departure: "09:10"}
  - {at: "08:50", post: kiskore-tiszahid, do: expected-departure, train: "37210", departure: "09:10"}
  - {at: "09:05", post: kiskore-tiszahid, do: route-check}
  - {at: "09:05", post: kiskore, do: route-check}
  - {at: "09:08", post: kiskore, do: departure-permit, train: "37210"}  # 27
  - {at: "09:08", post: kiskore, do: void, step: 27}
  - {at: "09:09", post: kiskore, do: order, template: bridge-signal, train: "37210"}
  - {at: "09:10", post: kiskore, do: departure-permit, train: "37210"}
expect:
  stopped: []
  warned: [27]
  not_warned: all
  guards:
    13: []
    27: [crew-told]
    30: []
  no_findings: [{}]
