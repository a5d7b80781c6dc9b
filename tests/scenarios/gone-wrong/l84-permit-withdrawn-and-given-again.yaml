# A train whose permit is withdrawn has not left, so its ready report stands. The way back needs a
# new one (10.3).
date: 2026-06-02
until: "13:00"
steps:
  - {at: "07:00", post: kal-kapolna, do: shift-begin}
  - {at: "07:00", post: kal-kapolna, do: driver-check-in, train: "35215"}
  - {at: "07:00", post: kal-kapolna, do: ready-report, train: "35215"}
  - {at: "07:00", post: kal-kapolna, do: order-delivered, train: "35215"}
  - {at: "07:00", post: kal-kapolna, do: key-issue, train: "35215", asset: verpelet-key-ring}
  - {at: "07:01", post: kal-kapolna, do: departure-permit, train: "35215", from: kal-kapolna, to: verpelet}
  - {at: "07:03", post: kal-kapolna, do: permit-withdrawn, train: "35215"}
  - {at: "07:05", post: kal-kapolna, do: point-work-permit, place: feldebro, until: "08:00"}
  - {at: "07:30", post: kal-kapolna, do: departure-permit, train: "35215", from: kal-kapolna, to: verpelet}  # 9
  - {at: "07:55", post: kal-kapolna, do: point-work-end, place: feldebro}
  - {at: "08:00", post: kal-kapolna, do: departure-permit, train: "35215", from: kal-kapolna, to: verpelet}
  - {at: "08:00", post: kal-kapolna, do: crossing-closed, train: "35215", crossing: as-528}
  - {at: "08:02", post: kal-kapolna, do: crossing-opened}
  - {at: "08:06", post: kal-kapolna, do: crossing-closed, train: "35215", crossing: as-503}
  - {at: "08:08", post: kal-kapolna, do: crossing-opened}
  - {at: "08:40", post: kal-kapolna, do: arrival-report, train: "35215"}
  - {at: "08:50", post: kal-kapolna, do: departure-permit, train: "35215", from: verpelet, to: kal-kapolna}  # 17
  - {at: "08:51", post: kal-kapolna, do: ready-report, train: "35215"}
  - {at: "08:52", post: kal-kapolna, do: departure-permit, train: "35215", from: verpelet, to: kal-kapolna}
  - {at: "08:53", post: kal-kapolna, do: permit-withdrawn, train: "35215"}
  - {at: "09:00", post: kal-kapolna, do: departure-permit, train: "35215", from: verpelet, to: kal-kapolna}
  - {at: "09:20", post: kal-kapolna, do: crossing-closed, train: "35215", crossing: as-503}
  - {at: "09:22", post: kal-kapolna, do: crossing-opened}
  - {at: "09:26", post: kal-kapolna, do: crossing-closed, train: "35215", crossing: as-528}
  - {at: "09:28", post: kal-kapolna, do: crossing-opened}
  - {at: "09:30", post: kal-kapolna, do: arrival-report, train: "35215"}
expect:
  stopped: [9, 17]
  not_warned: all
  no_findings: [{}]
