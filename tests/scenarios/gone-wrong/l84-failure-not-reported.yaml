# An engine failure is reported in the incident book (11.2). The train never reaches the crossings,
# so no closing is owed.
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
  - {at: "08:15", post: kisterenye, do: train-failed, train: "35216", from: vasotvozet, to: nemti}
  - {at: "08:15", post: kal-kapolna, do: train-failed, train: "35216", from: vasotvozet, to: nemti}
expect:
  stopped: []
  findings: [{kind: overdue, post: kisterenye, duty: incident, open: true}]
  no_findings: [{post: kal-kapolna}, {duty: boundary-report}, {duty: arrival-report}]
