# AS 503 fails ahead of a moving train. Its flagman is told of the train (8.2), and nobody closes it
# by hand (5.1).
date: 2026-06-02
until: "12:00"
steps:
  - {at: "07:00", post: kal-kapolna, do: shift-begin}
  - {at: "07:00", post: kal-kapolna, do: driver-check-in, train: "35215"}
  - {at: "07:00", post: kal-kapolna, do: ready-report, train: "35215"}
  - {at: "07:00", post: kal-kapolna, do: order-delivered, train: "35215"}
  - {at: "07:00", post: kal-kapolna, do: key-issue, train: "35215", asset: bajpatak-key-ring}
  - {at: "07:01", post: kal-kapolna, do: departure-permit, train: "35215", from: kal-kapolna, to: bajpatak}
  - {at: "07:01", post: kal-kapolna, do: crossing-closed, train: "35215", crossing: as-528}
  - {at: "07:03", post: kal-kapolna, do: crossing-opened}
  - {at: "07:07", post: kal-kapolna, do: crossing-closed, train: "35215", crossing: as-503}
  - {at: "07:09", post: kal-kapolna, do: crossing-opened}
  - {at: "08:00", post: kal-kapolna, do: arrival-report, train: "35215", secured: true}
  - {at: "08:30", post: kal-kapolna, do: ready-report, train: "35215"}
  - {at: "08:31", post: kal-kapolna, do: departure-permit, train: "35215", from: bajpatak, to: kal-kapolna}
  - {at: "08:40", post: kal-kapolna, do: fault, asset: as-503}
  - {at: "08:41", post: kal-kapolna, do: oral-order, train: "35215", safety: true, stopped: true}
  - {at: "08:50", post: flagman-as-503, do: shift-begin}
  - {at: "08:51", post: kal-kapolna, do: flagman-notice, train: "35215", crossing: as-503}
  - {at: "08:51", post: flagman-as-503, do: flagman-notice, train: "35215"}
  - {at: "09:25", post: kal-kapolna, do: crossing-closed, train: "35215", crossing: as-528}
  - {at: "09:27", post: kal-kapolna, do: crossing-opened}
  - {at: "09:30", post: kal-kapolna, do: arrival-report, train: "35215"}
expect:
  stopped: []
  not_warned: all
  no_findings: [{}]
