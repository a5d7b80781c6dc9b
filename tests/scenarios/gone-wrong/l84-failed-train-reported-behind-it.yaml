# A train stands failed beyond Verpelét. A report that it reached Verpelét takes it off the open
# line only once it has turned back (8.1, 8.3).
# The outcome is model-labelled.
date: 2026-06-02
until: "09:21"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:01", post: kal-kapolna, do: driver-check-in, train: "35213"}
  - {at: "08:01", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:02", post: kal-kapolna, do: departure-permit, train: "35213", from: kal-kapolna, to: kanazs}
  - {at: "08:50", post: kal-kapolna, do: train-failed, train: "35213", from: sirok, to: bajpatak}
  - {at: "08:52", post: kal-kapolna, do: arrival-report, train: "35213", place: verpelet}
  - {at: "08:53", post: kal-kapolna, do: driver-check-in, train: "35215"}
  - {at: "08:53", post: kal-kapolna, do: ready-report, train: "35215"}
  - {at: "08:54", post: kal-kapolna, do: departure-permit, train: "35215", from: kal-kapolna, to: recsk-korakodo}
  - {at: "09:00", post: kal-kapolna, do: train-turned-back, train: "35213", to: verpelet}
  - {at: "09:20", post: kal-kapolna, do: arrival-report, train: "35213", place: verpelet}
  - {at: "09:21", post: kal-kapolna, do: departure-permit, train: "35215", from: kal-kapolna, to: recsk-korakodo}
expect:
  stopped: [9]
  warned: [6]
  not_warned: [11]
