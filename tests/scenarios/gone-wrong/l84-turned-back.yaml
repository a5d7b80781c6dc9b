# A train that turns back is in motion until it is reported in (8.1, 8.3).
date: 2026-06-02
until: "13:00"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:00", post: kisterenye, do: shift-begin}
  - {at: "08:00", post: kisterenye, do: driver-check-in, train: "35216"}
  - {at: "08:00", post: kisterenye, do: ready-report, train: "35216"}
  - {at: "08:00", post: kisterenye, do: order-delivered, train: "35216"}
  - {at: "08:01", post: kisterenye, do: line-request, train: "35216"}
  - {at: "08:01", post: kal-kapolna, do: line-request, train: "35216"}
  - {at: "08:02", post: kal-kapolna, do: line-grant, train: "35216"}
  - {at: "08:02", post: kisterenye, do: line-grant, train: "35216"}
  - {at: "08:03", post: kisterenye, do: departure-permit, train: "35216", from: kisterenye, to: kal-kapolna}
  - {at: "08:15", post: kisterenye, do: train-turned-back, train: "35216"}  # 11
  - {at: "08:15", post: kal-kapolna, do: train-turned-back, train: "35216"}
  - {at: "08:16", post: kisterenye, do: driver-check-in, train: "35218"}
  - {at: "08:16", post: kisterenye, do: ready-report, train: "35218"}
  - {at: "08:16", post: kisterenye, do: order-delivered, train: "35218"}
  - {at: "08:17", post: kisterenye, do: departure-permit, train: "35218", from: kisterenye, to: matramindszent}  # 16
  - {at: "08:30", post: kisterenye, do: arrival-report, train: "35216"}  # 17
  - {at: "08:31", post: kisterenye, do: departure-permit, train: "35218", from: kisterenye, to: matramindszent}  # 18
  - {at: "09:00", post: kisterenye, do: arrival-report, train: "35218"}
expect:
  stopped: [16]
  no_findings: [{}]
  guards:
    11: []
    16: [one-train-in-motion]
    17: []
    18: []
