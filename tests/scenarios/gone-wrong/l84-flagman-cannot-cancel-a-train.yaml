# A flagman may note that a train is cancelled, but that frees nothing (assumed; 8.1). Model-labelled.
date: 2026-06-02
until: "08:11"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:00", post: flagman-as-503, do: shift-begin}
  - {at: "08:01", post: kal-kapolna, do: driver-check-in, train: "35213"}
  - {at: "08:01", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:02", post: kal-kapolna, do: departure-permit, train: "35213", from: kal-kapolna, to: bajpatak}
  - {at: "08:05", post: flagman-as-503, do: train-cancelled, train: "35213"}
  - {at: "08:06", post: kal-kapolna, do: driver-check-in, train: "35215"}
  - {at: "08:06", post: kal-kapolna, do: ready-report, train: "35215"}
  - {at: "08:07", post: kal-kapolna, do: departure-permit, train: "35215", from: kal-kapolna, to: verpelet}
  - {at: "08:10", post: kal-kapolna, do: train-cancelled, train: "35213"}
  - {at: "08:11", post: kal-kapolna, do: departure-permit, train: "35215", from: kal-kapolna, to: verpelet}
expect:
  stopped: [9]
