# No run without the track engineers' permit (8.3).
# The outcome is model-labelled.
date: 2026-06-02
until: "08:55"
steps:
  - {at: "08:00", post: csabacsud, do: shift-begin}
  - {at: "08:00", post: nagyszenas, do: shift-begin}
  - {at: "08:01", post: csabacsud, do: track-permit-check, train: "38510"}
  - {at: "08:05", post: nagyszenas, do: line-grant, train: "38510", to: kisszenas}
  - {at: "08:05", post: csabacsud, do: line-grant, train: "38510", to: kisszenas}
  - {at: "08:35", post: csabacsud, do: lock-in-report}
  - {at: "08:35", post: nagyszenas, do: lock-in-report}
  - {at: "08:36", post: csabacsud, do: departure-permit, train: "38510", from: kisszenas, to: kondoros}
  - {at: "08:55", post: csabacsud, do: void, step: 3}
expect:
  stopped: []
  findings: [{kind: rule-breach}]
