# The busiest lawful day: four trains load at once, and one moves at a time (8.1, 8.6).
date: 2026-06-02
until: "16:00"
steps:
  - {at: "07:00", post: kal-kapolna, do: shift-begin}
  - {at: "07:00", post: kal-kapolna, do: driver-check-in, train: "35211"}
  - {at: "07:00", post: kal-kapolna, do: ready-report, train: "35211"}
  - {at: "07:00", post: kal-kapolna, do: order-delivered, train: "35211"}
  - {at: "07:00", post: kal-kapolna, do: key-issue, train: "35211", asset: beyond-recsk-key-ring}
  - {at: "07:01", post: kal-kapolna, do: departure-permit, train: "35211", from: kal-kapolna, to: kanazs}
  - {at: "07:01", post: kal-kapolna, do: crossing-closed, train: "35211", crossing: as-528}
  - {at: "07:03", post: kal-kapolna, do: crossing-opened}
  - {at: "07:07", post: kal-kapolna, do: crossing-closed, train: "35211", crossing: as-503}
  - {at: "07:09", post: kal-kapolna, do: crossing-opened}
  - {at: "08:00", post: kal-kapolna, do: arrival-report, train: "35211", secured: true}
  - {at: "08:01", post: kal-kapolna, do: driver-check-in, train: "35215"}
  - {at: "08:01", post: kal-kapolna, do: ready-report, train: "35215"}
  - {at: "08:01", post: kal-kapolna, do: order-delivered, train: "35215"}
  - {at: "08:01", post: kal-kapolna, do: key-issue, train: "35215", asset: bajpatak-key-ring}
  - {at: "08:02", post: kal-kapolna, do: departure-permit, train: "35215", from: kal-kapolna, to: bajpatak}
  - {at: "08:02", post: kal-kapolna, do: crossing-closed, train: "35215", crossing: as-528}
  - {at: "08:04", post: kal-kapolna, do: crossing-opened}
  - {at: "08:08", post: kal-kapolna, do: crossing-closed, train: "35215", crossing: as-503}
  - {at: "08:10", post: kal-kapolna, do: crossing-opened}
  - {at: "09:00", post: kal-kapolna, do: arrival-report, train: "35215", secured: true}
  - {at: "09:01", post: kal-kapolna, do: driver-check-in, train: "35217"}
  - {at: "09:01", post: kal-kapolna, do: ready-report, train: "35217"}
  - {at: "09:01", post: kal-kapolna, do: order-delivered, train: "35217"}
  - {at: "09:01", post: kal-kapolna, do: key-issue, train: "35217", asset: verpelet-key-ring}
  - {at: "09:02", post: kal-kapolna, do: departure-permit, train: "35217", from: kal-kapolna, to: verpelet}
  - {at: "09:02", post: kal-kapolna, do: crossing-closed, train: "35217", crossing: as-528}
  - {at: "09:04", post: kal-kapolna, do: crossing-opened}
  - {at: "09:08", post: kal-kapolna, do: crossing-closed, train: "35217", crossing: as-503}
  - {at: "09:10", post: kal-kapolna, do: crossing-opened}
  - {at: "09:30", post: kal-kapolna, do: arrival-report, train: "35217"}
  - {at: "09:31", post: kal-kapolna, do: shunting-permit, train: "35217", place: verpelet}
  - {at: "10:00", post: kal-kapolna, do: ready-report, train: "35215"}
  - {at: "10:01", post: kal-kapolna, do: departure-permit, train: "35215", from: bajpatak, to: kal-kapolna}  # 34
  - {at: "10:10", post: kal-kapolna, do: shunting-end, place: verpelet, vehicles_left: false}
  - {at: "10:11", post: kal-kapolna, do: departure-permit, train: "35215", from: bajpatak, to: kal-kapolna}
  - {at: "10:12", post: kal-kapolna, do: shunting-permit, train: "35217", place: verpelet}  # 37
  - {at: "10:50", post: kal-kapolna, do: crossing-closed, train: "35215", crossing: as-503}
  - {at: "10:52", post: kal-kapolna, do: crossing-opened}
  - {at: "10:56", post: kal-kapolna, do: crossing-closed, train: "35215", crossing: as-528}
  - {at: "10:58", post: kal-kapolna, do: crossing-opened}
  - {at: "11:00", post: kal-kapolna, do: arrival-report, train: "35215"}
  - {at: "11:01", post: kal-kapolna, do: key-return, asset: bajpatak-key-ring}
  - {at: "11:05", post: kal-kapolna, do: ready-report, train: "35217"}
  - {at: "11:06", post: kal-kapolna, do: departure-permit, train: "35217", from: verpelet, to: kal-kapolna}
  - {at: "11:20", post: kal-kapolna, do: crossing-closed, train: "35217", crossing: as-503}
  - {at: "11:22", post: kal-kapolna, do: crossing-opened}
  - {at: "11:26", post: kal-kapolna, do: crossing-closed, train: "35217", crossing: as-528}
  - {at: "11:28", post: kal-kapolna, do: crossing-opened}
  - {at: "11:30", post: kal-kapolna, do: arrival-report, train: "35217"}
  - {at: "11:35", post: kal-kapolna, do: ready-report, train: "35211"}
  - {at: "11:36", post: kal-kapolna, do: departure-permit, train: "35211", from: kanazs, to: kal-kapolna}
  - {at: "12:30", post: kal-kapolna, do: crossing-closed, train: "35211", crossing: as-503}
  - {at: "12:32", post: kal-kapolna, do: crossing-opened}
  - {at: "12:36", post: kal-kapolna, do: crossing-closed, train: "35211", crossing: as-528}
  - {at: "12:38", post: kal-kapolna, do: crossing-opened}
  - {at: "12:40", post: kal-kapolna, do: arrival-report, train: "35211"}
expect:
  stopped: [34, 37]
  not_warned: all
  no_findings: [{}]
