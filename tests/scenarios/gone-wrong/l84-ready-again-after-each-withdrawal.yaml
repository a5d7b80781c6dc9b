# A train whose permit was withdrawn has not left, so it is still ready (10.3), under a new number
# too.
# The outcome is model-labelled.
date: 2026-06-02
until: "08:42"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:00", post: kisterenye, do: shift-begin}
  - {at: "08:01", post: kal-kapolna, do: driver-check-in, train: "35213"}
  - {at: "08:01", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:02", post: kal-kapolna, do: departure-permit, train: "35213", from: kal-kapolna, to: verpelet}
  - {at: "08:03", post: kal-kapolna, do: permit-withdrawn, train: "35213"}
  - {at: "08:04", post: kal-kapolna, do: train-renumbered, train: "35213", new_train: "35215"}
  - {at: "08:05", post: kal-kapolna, do: departure-permit, train: "35215", from: kal-kapolna, to: verpelet}
  - {at: "08:06", post: kal-kapolna, do: permit-withdrawn, train: "35215"}
  - {at: "08:07", post: kal-kapolna, do: departure-permit, train: "35215", from: kal-kapolna, to: verpelet}
  - {at: "08:40", post: kal-kapolna, do: arrival-report, train: "35215"}
  - {at: "08:41", post: kal-kapolna, do: permit-withdrawn, train: "35215", withdrawn: permit}
  - {at: "08:42", post: kal-kapolna, do: departure-permit, train: "35215", from: verpelet, to: kal-kapolna}
expect:
  stopped: [13]
  no_findings: [{kind: rule-breach}]
