# Work that is permitted for later claims only its own period (4.3, 9.3). A possession that begins
# around a train is a breach.
date: 2026-06-02
until: "08:30"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:00", post: kal-kapolna, do: point-work-permit, place: feldebro, start: "13:00", until: "14:00"}
  - {at: "08:01", post: kal-kapolna, do: driver-check-in, train: "35213"}
  - {at: "08:01", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:01", post: kal-kapolna, do: order-delivered, train: "35213"}
  - {at: "08:01", post: kal-kapolna, do: key-issue, train: "35213", asset: bajpatak-key-ring}
  - {at: "08:02", post: kal-kapolna, do: departure-permit, train: "35213", from: kal-kapolna, to: bajpatak}  # 7
  - {at: "08:03", post: kal-kapolna, do: possession-permit, section: kal-kapolna-recsk, start: "11:00", until: "12:00"}  # 8
  # This one lies beyond the train's way.
  - {at: "08:04", post: kal-kapolna, do: possession-permit, section: recsk-matramindszent}  # 9
  - {at: "08:05", post: kal-kapolna, do: point-work-permit, place: verpelet}  # 10
  - {at: "08:06", post: kal-kapolna, do: possession-begin, section: kal-kapolna-recsk}  # 11
expect:
  stopped: [10]
  findings: [{kind: rule-breach, duty: possession-begin}]
  guards:
    7: []
    8: []
    9: []
    10: [no-train-running]
    11: [no-train-in-possession]
