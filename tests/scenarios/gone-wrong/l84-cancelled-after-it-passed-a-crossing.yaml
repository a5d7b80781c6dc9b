# The crew has reported passing AS 528 (5.1), so the train is out, and cancelling it frees nothing
# (8.1).
# The outcome is model-labelled.
date: 2026-06-02
until: "08:09"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:01", post: kal-kapolna, do: driver-check-in, train: "35213"}
  - {at: "08:01", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:02", post: kal-kapolna, do: crossing-closed, train: "35213", crossing: as-528}
  - {at: "08:02", post: kal-kapolna, do: departure-permit, train: "35213", from: kal-kapolna, to: verpelet}
  - {at: "08:06", post: kal-kapolna, do: crossing-opened, passed: true}
  - {at: "08:07", post: kal-kapolna, do: train-cancelled, train: "35213"}
  - {at: "08:08", post: kal-kapolna, do: driver-check-in, train: "35215"}
  - {at: "08:08", post: kal-kapolna, do: ready-report, train: "35215"}
  - {at: "08:09", post: kal-kapolna, do: departure-permit, train: "35215", from: kal-kapolna, to: verpelet}
expect:
  stopped: [10]
  warned: [7]
