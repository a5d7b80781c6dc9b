# An arrival is reported to the dispatcher who started the train (8.3), and both are told of its
# times at Mátramindszent (appendix 4.5).
date: 2026-06-02
until: "13:00"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:00", post: kisterenye, do: shift-begin}
  - {at: "08:00", post: kal-kapolna, do: driver-check-in, train: "35213"}
  - {at: "08:00", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:00", post: kal-kapolna, do: order-delivered, train: "35213"}
  - {at: "08:01", post: kal-kapolna, do: line-request, train: "35213"}
  - {at: "08:01", post: kisterenye, do: line-request, train: "35213"}
  - {at: "08:02", post: kisterenye, do: line-grant, train: "35213"}
  - {at: "08:02", post: kal-kapolna, do: line-grant, train: "35213"}
  - {at: "08:03", post: kal-kapolna, do: departure-permit, train: "35213", from: kal-kapolna, to: kisterenye}
  - {at: "10:20", post: kisterenye, do: arrival-report, train: "35213"}
expect:
  stopped: []
  findings:
    - {kind: missing-counter-entry, post: kal-kapolna, duty: arrival-report, open: true}
    - {kind: overdue, post: kal-kapolna, duty: boundary-report, open: true}
