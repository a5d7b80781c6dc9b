# A closing by hand that is typed in late, with its true time, settles what was owed (5.1).
date: 2026-06-02
until: "09:30"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:00", post: kal-kapolna, do: driver-check-in, train: "35213"}
  - {at: "08:00", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:00", post: kal-kapolna, do: order-delivered, train: "35213"}
  - {at: "08:05", post: kal-kapolna, do: departure-permit, train: "35213", from: kal-kapolna, to: verpelet}
  - {at: "08:15", post: kal-kapolna, do: crossing-closed, train: "35213", crossing: as-503}
  - {at: "08:18", post: kal-kapolna, do: crossing-opened}
  - {at: "08:40", post: kal-kapolna, do: crossing-closed, train: "35213", crossing: as-528, occurred_at: "08:03"}
  - {at: "08:40", post: kal-kapolna, do: crossing-opened, occurred_at: "08:09"}
  - {at: "08:45", post: kal-kapolna, do: arrival-report, train: "35213"}
expect:
  stopped: []
  findings: [{kind: overdue, duty: crossing-closed, open: false}]
  no_findings: [{open: true}]
