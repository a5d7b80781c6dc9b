# A train to Bajpatak takes ring 3, however the ring was issued (2.3).
date: 2026-06-02
until: "08:20"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:00", post: kal-kapolna, do: driver-check-in, train: "35213"}
  - {at: "08:00", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:00", post: kal-kapolna, do: order-delivered, train: "35213"}
  - {at: "08:01", post: kal-kapolna, do: key-issue, train: "35213", asset: verpelet-key-ring}
  - {at: "08:02", post: kal-kapolna, do: departure-permit, train: "35213", from: kal-kapolna, to: bajpatak}  # 6
  - {at: "08:03", post: kal-kapolna, do: key-issue, train: "35213", asset: bajpatak-key-ring}
  - {at: "08:04", post: kal-kapolna, do: departure-permit, train: "35213", from: kal-kapolna, to: bajpatak}  # 8
expect:
  stopped: [6]
  no_findings: [{}]
  guards:
    6: [right-key-ring]
    8: []
