# Only a rescue train may go to a failed one (8.6, 8.7), and the failure is reported as an incident
# (11.2).
date: 2026-06-02
until: "14:00"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:00", post: kisterenye, do: shift-begin}
  - {at: "08:00", post: kal-kapolna, do: driver-check-in, train: "35213"}
  - {at: "08:00", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:00", post: kal-kapolna, do: order-delivered, train: "35213"}
  - {at: "08:01", post: kal-kapolna, do: departure-permit, train: "35213", from: kal-kapolna, to: bajpatak}
  - {at: "08:02", post: kal-kapolna, do: crossing-closed, train: "35213", crossing: as-528}
  - {at: "08:05", post: kal-kapolna, do: crossing-opened}
  - {at: "08:15", post: kal-kapolna, do: crossing-closed, train: "35213", crossing: as-503}
  - {at: "08:18", post: kal-kapolna, do: crossing-opened}
  - {at: "08:50", post: kal-kapolna, do: train-failed, train: "35213", from: kokutpuszta, to: sirok}  # 11
  - {at: "08:52", post: kal-kapolna, do: incident, train: "35213", kind: failure, event: A mozdony leállt.}
  - {at: "08:52", post: kisterenye, do: incident, train: "35213", kind: failure, event: A mozdony leállt.}
  - {at: "09:00", post: kal-kapolna, do: driver-check-in, train: "35291"}
  - {at: "09:00", post: kal-kapolna, do: ready-report, train: "35291"}
  - {at: "09:00", post: kal-kapolna, do: order-delivered, train: "35291"}
  - {at: "09:01", post: kal-kapolna, do: departure-permit, train: "35291", from: kal-kapolna, to: verpelet}  # 17
  - {at: "09:02", post: kal-kapolna, do: departure-permit, train: "35291", from: kal-kapolna, to: sirok, rescue: true}
  - {at: "09:03", post: kal-kapolna, do: crossing-closed, train: "35291", crossing: as-528}
  - {at: "09:06", post: kal-kapolna, do: crossing-opened}
  - {at: "09:15", post: kal-kapolna, do: crossing-closed, train: "35291", crossing: as-503}
  - {at: "09:18", post: kal-kapolna, do: crossing-opened}
  - {at: "10:10", post: kal-kapolna, do: train-turned-back, train: "35291"}  # 23
  - {at: "10:10", post: kal-kapolna, do: train-turned-back, train: "35213", to: kal-kapolna}  # 24
  - {at: "10:10", post: kisterenye, do: train-turned-back, train: "35213", to: kal-kapolna}
  - {at: "10:50", post: kal-kapolna, do: crossing-closed, train: "35291", crossing: as-503}
  - {at: "10:53", post: kal-kapolna, do: crossing-opened}
  - {at: "10:55", post: kal-kapolna, do: crossing-closed, train: "35291", crossing: as-528}
  - {at: "10:58", post: kal-kapolna, do: crossing-opened}
  - {at: "11:00", post: kal-kapolna, do: arrival-report, train: "35291"}  # 30
  - {at: "11:00", post: kal-kapolna, do: arrival-report, train: "35213"}  # 31
  - {at: "11:05", post: kal-kapolna, do: driver-check-in, train: "35215"}
  - {at: "11:05", post: kal-kapolna, do: ready-report, train: "35215"}
  - {at: "11:05", post: kal-kapolna, do: order-delivered, train: "35215"}
  - {at: "11:06", post: kal-kapolna, do: line-request, train: "35215"}
  - {at: "11:06", post: kisterenye, do: line-request, train: "35215"}
  - {at: "11:07", post: kisterenye, do: line-grant, train: "35215"}  # 37
  - {at: "11:07", post: kal-kapolna, do: line-grant, train: "35215"}
expect:
  stopped: [17]
  no_findings: [{}]
  guards:
    11: []
    17: [failed-train-in-section]
    23: []
    24: []
    30: []
    31: []
    37: []
