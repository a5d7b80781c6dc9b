# A train that turns back comes over AS 503 and AS 528 again, and nobody closes AS 528 for it (5.1).
date: 2026-06-02
until: "13:00"
steps:
  - {at: "07:00", post: kal-kapolna, do: shift-begin}
  - {at: "07:00", post: kal-kapolna, do: driver-check-in, train: "35215"}
  - {at: "07:00", post: kal-kapolna, do: ready-report, train: "35215"}
  - {at: "07:00", post: kal-kapolna, do: order-delivered, train: "35215"}
  - {at: "07:00", post: kal-kapolna, do: key-issue, train: "35215", asset: verpelet-key-ring}
  - {at: "07:01", post: kal-kapolna, do: departure-permit, train: "35215", from: kal-kapolna, to: verpelet}
  - {at: "07:01", post: kal-kapolna, do: crossing-closed, train: "35215", crossing: as-528}
  - {at: "07:03", post: kal-kapolna, do: crossing-opened}
  - {at: "07:07", post: kal-kapolna, do: crossing-closed, train: "35215", crossing: as-503}
  - {at: "07:09", post: kal-kapolna, do: crossing-opened}
  - {at: "07:20", post: kal-kapolna, do: train-turned-back, train: "35215"}
  - {at: "07:30", post: kal-kapolna, do: crossing-closed, train: "35215", crossing: as-503}
  - {at: "07:32", post: kal-kapolna, do: crossing-opened}
  - {at: "07:40", post: kal-kapolna, do: arrival-report, train: "35215"}
expect:
  stopped: []
  not_warned: all
  findings: [{kind: overdue, duty: crossing-closed, open: true}]
