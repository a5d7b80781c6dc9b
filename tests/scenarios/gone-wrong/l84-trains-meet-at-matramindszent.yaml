# No train passes another at Mátramindszent (8.6), unless a dispatcher is on duty there (1.1.1).
date: 2026-06-02
until: "08:20"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:00", post: kisterenye, do: shift-begin}
  - {at: "08:00", post: kisterenye, do: driver-check-in, train: "35216"}
  - {at: "08:00", post: kisterenye, do: ready-report, train: "35216"}
  - {at: "08:00", post: kisterenye, do: order-delivered, train: "35216"}
  - {at: "08:01", post: kisterenye, do: departure-permit, train: "35216", from: kisterenye, to: matramindszent}
  - {at: "08:10", post: kisterenye, do: arrival-report, train: "35216"}
  - {at: "08:11", post: kal-kapolna, do: driver-check-in, train: "35213"}
  - {at: "08:11", post: kal-kapolna, do: line-request, train: "35213"}
  - {at: "08:11", post: kisterenye, do: line-request, train: "35213"}
  - {at: "08:12", post: kisterenye, do: line-grant, train: "35213"}  # 11
  - {at: "08:13", post: kisterenye, do: station-staffed, place: matramindszent}
  - {at: "08:14", post: kisterenye, do: line-grant, train: "35213"}  # 13
  - {at: "08:14", post: kal-kapolna, do: line-grant, train: "35213"}
expect:
  stopped: [11]
  no_findings: [{}]
  guards:
    11: [no-trains-meet]
    13: []
