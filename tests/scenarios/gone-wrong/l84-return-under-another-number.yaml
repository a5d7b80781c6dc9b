# The order names the number for the way back (8.4.1). Any other is questioned.
date: 2026-06-02
until: "08:30"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:00", post: kal-kapolna, do: order, template: verpelet, train: "35213", return_train: "35214"}
  - {at: "08:00", post: kal-kapolna, do: driver-check-in, train: "35213"}
  - {at: "08:00", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:01", post: kal-kapolna, do: departure-permit, train: "35213", from: kal-kapolna, to: verpelet}  # 5
  - {at: "08:10", post: kal-kapolna, do: arrival-report, train: "35213"}
  - {at: "08:11", post: kal-kapolna, do: driver-check-in, train: "35224"}
  - {at: "08:11", post: kal-kapolna, do: ready-report, train: "35224"}
  - {at: "08:12", post: kal-kapolna, do: departure-permit, train: "35224", from: verpelet, to: kal-kapolna}  # 9
  - {at: "08:13", post: kal-kapolna, do: void, step: 9}
  - {at: "08:14", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:15", post: kal-kapolna, do: departure-permit, train: "35213", from: verpelet, to: kal-kapolna}  # 12
  - {at: "08:16", post: kal-kapolna, do: void, step: 12}
  - {at: "08:17", post: kal-kapolna, do: driver-check-in, train: "35214"}
  - {at: "08:17", post: kal-kapolna, do: ready-report, train: "35214"}
  - {at: "08:18", post: kal-kapolna, do: departure-permit, train: "35214", from: verpelet, to: kal-kapolna}  # 16
expect:
  stopped: []
  warned: [9, 12]
  no_findings: [{}]
  guards:
    5: []
    9: [return-number]
    12: [return-number]
    16: []
