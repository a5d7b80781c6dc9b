# A train that took Verpelét's ring is not sent on beyond Recsk-Parádfürdő, which needs ring 5
# (2.3).
date: 2026-06-02
until: "08:30"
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
  - {at: "07:40", post: kal-kapolna, do: arrival-report, train: "35215"}
  - {at: "07:50", post: kal-kapolna, do: ready-report, train: "35215"}
  - {at: "07:51", post: kal-kapolna, do: departure-permit, train: "35215", from: verpelet, to: kanazs}  # 13
  - {at: "07:52", post: kal-kapolna, do: departure-permit, train: "35215", from: verpelet, to: bajpatak}
expect:
  stopped: [13]
  not_warned: all
  guards: {13: [right-key-ring]}
  no_findings: [{}]
