# An unusable light crossing is covered by a flagman, who is told of each train (5.1, 8.2). The crew
# is told too (8.4.1), and nobody closes it by hand.
date: 2026-06-02
until: "14:00"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:00", post: kal-kapolna, do: driver-check-in, train: "35213"}
  - {at: "08:00", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:00", post: kal-kapolna, do: order-delivered, train: "35213"}
  - {at: "08:00", post: kal-kapolna, do: key-issue, train: "35213", asset: verpelet-key-ring}
  - {at: "08:01", post: kal-kapolna, do: fault, asset: as-528}
  - {at: "08:01", post: flagman-as-528, do: shift-begin}
  - {at: "08:02", post: kal-kapolna, do: departure-permit, train: "35213", from: kal-kapolna, to: verpelet}  # 8
  - {at: "08:03", post: kal-kapolna, do: flagman-notice, train: "35213", crossing: as-528}
  - {at: "08:03", post: flagman-as-528, do: flagman-notice, train: "35213"}
  - {at: "08:04", post: kal-kapolna, do: oral-order, train: "35213"}
  - {at: "08:15", post: kal-kapolna, do: crossing-closed, train: "35213", crossing: as-503}
  - {at: "08:18", post: kal-kapolna, do: crossing-opened}
  - {at: "08:40", post: kal-kapolna, do: arrival-report, train: "35213"}
  - {at: "08:50", post: kal-kapolna, do: ready-report, train: "35213"}
  # The way back needs a notice of its own.
  - {at: "08:51", post: kal-kapolna, do: departure-permit, train: "35213", from: verpelet, to: kal-kapolna}  # 16
  - {at: "09:15", post: kal-kapolna, do: crossing-closed, train: "35213", crossing: as-503}
  - {at: "09:18", post: kal-kapolna, do: crossing-opened}
  - {at: "09:30", post: kal-kapolna, do: arrival-report, train: "35213"}
expect:
  stopped: []
  warned: [8, 16]
  findings: [{kind: overdue, duty: flagman-notice, open: true}]
  no_findings: [{duty: crossing-closed}, {kind: rule-breach}]
  guards:
    8: [crew-told, flagman-told]
    16: [flagman-told]
