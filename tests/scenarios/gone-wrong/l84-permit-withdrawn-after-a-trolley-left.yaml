# The driver has reported leaving (8.9), so withdrawing the permit frees nothing (8.1).
# The outcome is model-labelled.
date: 2026-06-02
until: "08:09"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:01", post: kal-kapolna, do: driver-check-in, train: "35213"}
  - {at: "08:01", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:02", post: kal-kapolna, do: departure-permit, train: "35213", from: kal-kapolna, to: verpelet}
  - {at: "08:04", post: kal-kapolna, do: light-vehicle-report, train: "35213", movement: exit}
  - {at: "08:07", post: kal-kapolna, do: permit-withdrawn, train: "35213"}
  - {at: "08:08", post: kal-kapolna, do: driver-check-in, train: "35215"}
  - {at: "08:08", post: kal-kapolna, do: ready-report, train: "35215"}
  - {at: "08:09", post: kal-kapolna, do: departure-permit, train: "35215", from: kal-kapolna, to: verpelet}
expect:
  stopped: [9]
  warned: [6]
