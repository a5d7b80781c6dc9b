# A train that gets no farther than Nemti owes no report from Mátramindszent, and no closing by hand
# (5.1, appendix 4.6).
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
  - {at: "08:15", post: kisterenye, do: arrival-report, train: "35216", place: nemti}
  - {at: "08:16", post: kisterenye, do: ready-report, train: "35216"}
  - {at: "08:17", post: kisterenye, do: departure-permit, train: "35216", from: nemti, to: kisterenye}  # 13
  - {at: "08:30", post: kisterenye, do: arrival-report, train: "35216"}
expect:
  stopped: []
  no_findings: [{}]
  guards:
    13: []
