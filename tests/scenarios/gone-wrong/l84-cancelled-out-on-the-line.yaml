# A train that is cancelled at Bajpatak still stands on the running line (8.1).
date: 2026-06-02
until: "08:20"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:00", post: kal-kapolna, do: driver-check-in, train: "35213"}
  - {at: "08:00", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:00", post: kal-kapolna, do: order-delivered, train: "35213"}
  - {at: "08:01", post: kal-kapolna, do: departure-permit, train: "35213", from: kal-kapolna, to: bajpatak}
  - {at: "08:10", post: kal-kapolna, do: arrival-report, train: "35213"}
  - {at: "08:11", post: kal-kapolna, do: train-cancelled, train: "35213"}  # 7
  - {at: "08:12", post: kal-kapolna, do: driver-check-in, train: "35215"}
  - {at: "08:12", post: kal-kapolna, do: ready-report, train: "35215"}
  - {at: "08:12", post: kal-kapolna, do: order-delivered, train: "35215"}
  - {at: "08:13", post: kal-kapolna, do: departure-permit, train: "35215", from: kal-kapolna, to: kanazs}  # 11
expect:
  stopped: [11]
  warned: [7]
  no_findings: [{kind: rule-breach}]
  guards:
    11: [running-line-clear]
