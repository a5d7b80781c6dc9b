# Shunting is questioned at a place where the books do not have the train (8.3). Work and an
# incident elsewhere in the section pass (9.1, 11.2).
date: 2026-06-02
until: "08:00"
steps:
  - {at: "07:00", post: kal-kapolna, do: shift-begin}
  - {at: "07:00", post: kisterenye, do: shift-begin}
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
  - {at: "07:41", post: kal-kapolna, do: shunting-permit, train: "35215", place: feldebro}  # 13
  - {at: "07:45", post: kal-kapolna, do: work-permit}  # 14
  - {at: "07:50", post: kal-kapolna, do: incident}  # 15
  - {at: "07:50", post: kisterenye, do: incident}  # 16
expect:
  stopped: []
  warned: [13]
  not_warned: all
  guards: {13: [shunts-where-reported], 14: [], 15: []}
  no_findings: [{}]
