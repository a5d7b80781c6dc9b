# If a cancellation is struck out, its train is in motion again, with the one that was sent since
# (8.1).
date: 2026-06-02
until: "08:20"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:00", post: kal-kapolna, do: driver-check-in, train: "35213"}
  - {at: "08:00", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:00", post: kal-kapolna, do: order-delivered, train: "35213"}
  - {at: "08:01", post: kal-kapolna, do: departure-permit, train: "35213", from: kal-kapolna, to: bajpatak}
  - {at: "08:02", post: kal-kapolna, do: train-cancelled, train: "35213"}
  - {at: "08:03", post: kal-kapolna, do: driver-check-in, train: "35215"}
  - {at: "08:03", post: kal-kapolna, do: ready-report, train: "35215"}
  - {at: "08:03", post: kal-kapolna, do: order-delivered, train: "35215"}
  - {at: "08:04", post: kal-kapolna, do: departure-permit, train: "35215", from: kal-kapolna, to: verpelet}
  - {at: "08:05", post: kal-kapolna, do: void, step: 6}
expect:
  stopped: []
  findings: [{kind: rule-breach, post: kal-kapolna}]
