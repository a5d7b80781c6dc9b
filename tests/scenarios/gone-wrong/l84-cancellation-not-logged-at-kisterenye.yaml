# Kisterenye granted the line, so it must log the cancellation too (8.1).
date: 2026-06-02
until: "08:30"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:00", post: kisterenye, do: shift-begin}
  - {at: "08:00", post: kal-kapolna, do: driver-check-in, train: "35213"}
  - {at: "08:01", post: kal-kapolna, do: line-request, train: "35213"}
  - {at: "08:01", post: kisterenye, do: line-request, train: "35213"}
  - {at: "08:02", post: kisterenye, do: line-grant, train: "35213"}
  - {at: "08:02", post: kal-kapolna, do: line-grant, train: "35213"}
  - {at: "08:10", post: kal-kapolna, do: train-cancelled, train: "35213"}
expect:
  stopped: []
  findings: [{kind: missing-counter-entry, post: kisterenye, duty: train-cancelled, open: true}]
