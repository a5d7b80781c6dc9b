# A train that left Kisköre is reported in there, with no word that it turned back (8.5).
# The outcome is model-labelled.
date: 2026-06-02
until: "08:22"
steps:
  - {at: "08:00", post: kiskore, do: shift-begin}
  - {at: "08:00", post: kunhegyes, do: shift-begin}
  - {at: "08:00", post: kiskore-tiszahid, do: shift-begin}
  - {at: "08:02", post: kunhegyes, do: line-grant, train: "37210"}
  - {at: "08:02", post: kiskore, do: line-grant, train: "37210"}
  - {at: "08:02", post: kiskore, do: expected-departure, train: "37210", departure: "08:20"}
  - {at: "08:02", post: kiskore-tiszahid, do: expected-departure, train: "37210", departure: "08:20"}
  - {at: "08:20", post: kiskore, do: departure-permit, train: "37210"}
  - {at: "08:21", post: kiskore, do: train-time, train: "37210", event: departure}
  - {at: "08:22", post: kunhegyes, do: arrival-report, train: "37210", place: kiskore}
expect:
  stopped: []
  warned: [10]
