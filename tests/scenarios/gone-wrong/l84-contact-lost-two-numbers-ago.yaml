# No train starts while its crew cannot be reached (8.1), whatever numbers it has had since.
# The outcome is model-labelled.
date: 2026-06-02
until: "08:34"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:00", post: kisterenye, do: shift-begin}
  - {at: "08:01", post: kal-kapolna, do: driver-check-in, train: "35213"}
  - {at: "08:01", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:02", post: kal-kapolna, do: departure-permit, train: "35213", from: kal-kapolna, to: verpelet}
  - {at: "08:30", post: kal-kapolna, do: arrival-report, train: "35213"}
  - {at: "08:31", post: kal-kapolna, do: comms-lost, train: "35213"}
  - {at: "08:32", post: kal-kapolna, do: train-renumbered, train: "35213", new_train: "35215"}
  - {at: "08:33", post: kal-kapolna, do: driver-check-in, train: "35216"}
  - {at: "08:33", post: kal-kapolna, do: ready-report, train: "35216"}
  - {at: "08:34", post: kal-kapolna, do: departure-permit, train: "35216", from: verpelet, to: kal-kapolna}
expect:
  stopped: [11]
