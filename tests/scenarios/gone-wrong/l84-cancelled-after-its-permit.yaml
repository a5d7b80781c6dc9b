# A train that is cancelled before it leaves frees the line in both books, and nothing more is owed
# for it (8.1).
date: 2026-06-02
until: "14:00"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:00", post: kisterenye, do: shift-begin}
  - {at: "08:00", post: kal-kapolna, do: driver-check-in, train: "35213"}
  - {at: "08:00", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:00", post: kal-kapolna, do: order-delivered, train: "35213"}
  - {at: "08:01", post: kal-kapolna, do: line-request, train: "35213"}
  - {at: "08:01", post: kisterenye, do: line-request, train: "35213"}
  - {at: "08:02", post: kisterenye, do: line-grant, train: "35213"}
  - {at: "08:02", post: kal-kapolna, do: line-grant, train: "35213"}
  - {at: "08:03", post: kal-kapolna, do: crossing-closed, train: "35213", crossing: as-528}
  - {at: "08:04", post: kal-kapolna, do: departure-permit, train: "35213", from: kal-kapolna, to: kisterenye}
  - {at: "08:05", post: kisterenye, do: driver-check-in, train: "35216"}
  - {at: "08:05", post: kisterenye, do: ready-report, train: "35216"}
  - {at: "08:05", post: kisterenye, do: order-delivered, train: "35216"}
  - {at: "08:06", post: kisterenye, do: departure-permit, train: "35216", from: kisterenye, to: matramindszent}  # 15
  - {at: "08:10", post: kal-kapolna, do: train-cancelled, train: "35213"}  # 16
  - {at: "08:10", post: kisterenye, do: train-cancelled, train: "35213"}
  - {at: "08:11", post: kal-kapolna, do: crossing-opened, passed: false}  # 18
  - {at: "08:12", post: kisterenye, do: departure-permit, train: "35216", from: kisterenye, to: matramindszent}  # 19
  - {at: "08:40", post: kisterenye, do: arrival-report, train: "35216"}
expect:
  stopped: [15]
  no_findings: [{}]
  guards:
    15: [one-train-in-motion]
    16: []
    18: []
    19: []
