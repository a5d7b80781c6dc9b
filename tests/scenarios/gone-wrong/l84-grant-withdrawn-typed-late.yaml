# The grant had been withdrawn before the train was sent off, but that is typed afterwards (8.1).
# The outcome is model-labelled.
date: 2026-06-02
until: "08:12"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:00", post: kisterenye, do: shift-begin}
  - {at: "08:01", post: kal-kapolna, do: driver-check-in, train: "35217"}
  - {at: "08:01", post: kal-kapolna, do: ready-report, train: "35217"}
  - {at: "08:02", post: kal-kapolna, do: line-request, train: "35217"}
  - {at: "08:02", post: kisterenye, do: line-request, train: "35217"}
  - {at: "08:03", post: kisterenye, do: line-grant, train: "35217"}
  - {at: "08:03", post: kal-kapolna, do: line-grant, train: "35217"}
  - {at: "08:10", post: kal-kapolna, do: departure-permit, train: "35217", from: kal-kapolna, to: kisterenye}
  - {at: "08:12", post: kisterenye, do: permit-withdrawn, train: "35217", withdrawn: grant, occurred_at: "08:06"}
expect:
  stopped: []
  findings: [{kind: rule-breach}]
