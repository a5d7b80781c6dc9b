# An arrival needs its permit (3.3), shunting its permit (6.1), a returned ring its issue (2.3), a
# train its order (8.4.1), and a train at Bajpatak its report that it is braked (appendix 5).
date: 2026-06-02
until: "10:30"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:00", post: kal-kapolna, do: driver-check-in, train: "35213"}
  - {at: "08:00", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:01", post: kal-kapolna, do: departure-permit, train: "35213", from: kal-kapolna, to: bajpatak}
  - {at: "09:00", post: kal-kapolna, do: arrival-report, train: "35213", secured: false}
  - {at: "09:01", post: kal-kapolna, do: arrival-report, train: "35215", place: verpelet}
  - {at: "09:10", post: kal-kapolna, do: shunting-end, place: verpelet}
  - {at: "09:11", post: kal-kapolna, do: key-return, asset: bajpatak-key-ring}
expect:
  stopped: []
  findings:
    - {kind: overdue, duty: order-delivered, open: true}
    - {kind: overdue, duty: arrival-report, open: true}
    - {kind: overdue, duty: departure-permit, open: true}
    - {kind: overdue, duty: shunting-permit, open: true}
    - {kind: overdue, duty: key-issue, open: true}
