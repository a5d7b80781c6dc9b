# Where two trains stand, a permit under a new number must say which of them leaves (8.3).
date: 2026-06-02
until: "08:20"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:00", post: kal-kapolna, do: driver-check-in, train: "35213"}
  - {at: "08:00", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:00", post: kal-kapolna, do: order-delivered, train: "35213"}
  - {at: "08:01", post: kal-kapolna, do: departure-permit, train: "35213", from: kal-kapolna, to: verpelet}
  - {at: "08:05", post: kal-kapolna, do: arrival-report, train: "35213"}
  - {at: "08:06", post: kal-kapolna, do: driver-check-in, train: "35215"}
  - {at: "08:06", post: kal-kapolna, do: ready-report, train: "35215"}
  - {at: "08:06", post: kal-kapolna, do: order-delivered, train: "35215"}
  - {at: "08:07", post: kal-kapolna, do: departure-permit, train: "35215", from: kal-kapolna, to: verpelet}
  - {at: "08:10", post: kal-kapolna, do: arrival-report, train: "35215"}
  - {at: "08:11", post: kal-kapolna, do: driver-check-in, train: "35214"}
  - {at: "08:11", post: kal-kapolna, do: ready-report, train: "35214"}
  - {at: "08:12", post: kal-kapolna, do: departure-permit, train: "35214", from: verpelet, to: kal-kapolna}  # 14
  - {at: "08:13", post: kal-kapolna, do: correct, step: 14, arrived_as: "35213"}  # 15
expect:
  stopped: []
  warned: [14]
  no_findings: [{}]
  guards:
    14: [which-train]
    15: []
