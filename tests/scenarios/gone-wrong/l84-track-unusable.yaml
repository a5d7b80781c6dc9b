# No train is sent over track that is reported unusable, but a work machine may go there (11.2).
date: 2026-06-02
until: "08:20"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:01", post: kal-kapolna, do: fault, asset: verpelet-track-4, effect: unusable}
  - {at: "08:02", post: kal-kapolna, do: fault, equipment: sín, kind: track, effect: unusable, place: sirok}
  - {at: "08:03", post: kal-kapolna, do: driver-check-in, train: "35213"}
  - {at: "08:03", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:03", post: kal-kapolna, do: order-delivered, train: "35213"}
  - {at: "08:04", post: kal-kapolna, do: departure-permit, train: "35213", from: kal-kapolna, to: bajpatak}  # 7
  - {at: "08:05", post: kal-kapolna, do: departure-permit, train: "35213", from: kal-kapolna, to: verpelet}  # 8
  - {at: "08:10", post: kal-kapolna, do: arrival-report, train: "35213"}
  - {at: "08:11", post: kal-kapolna, do: driver-check-in, train: "38513"}
  - {at: "08:11", post: kal-kapolna, do: ready-report, train: "38513"}
  - {at: "08:11", post: kal-kapolna, do: order-delivered, train: "38513"}
  - {at: "08:12", post: kal-kapolna, do: departure-permit, train: "38513", from: kal-kapolna, to: sirok, work_machine: true}  # 13
expect:
  stopped: [7]
  warned: [13]
  no_findings: [{}]
  guards:
    7: [track-usable]
    8: []
    13: [track-usable]
