# The report of the way out is typed a second time. The train on its way back still holds the
# section (8.1).
# The outcome is model-labelled.
date: 2026-06-02
until: "08:47"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:01", post: kal-kapolna, do: driver-check-in, train: "35213"}
  - {at: "08:01", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:02", post: kal-kapolna, do: departure-permit, train: "35213", from: kal-kapolna, to: verpelet}
  - {at: "08:30", post: kal-kapolna, do: arrival-report, train: "35213", place: verpelet}
  - {at: "08:40", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:41", post: kal-kapolna, do: departure-permit, train: "35213", from: verpelet, to: kal-kapolna}
  - {at: "08:43", post: kal-kapolna, do: arrival-report, train: "35213", place: verpelet}
  - {at: "08:44", post: kal-kapolna, do: driver-check-in, train: "35215"}
  - {at: "08:44", post: kal-kapolna, do: ready-report, train: "35215"}
  - {at: "08:45", post: kal-kapolna, do: departure-permit, train: "35215", from: kal-kapolna, to: bajpatak}
  - {at: "08:46", post: kal-kapolna, do: permit-withdrawn, train: "35213"}
  - {at: "08:47", post: kal-kapolna, do: departure-permit, train: "35215", from: kal-kapolna, to: bajpatak}
expect:
  stopped: [11]
  warned: [8]
