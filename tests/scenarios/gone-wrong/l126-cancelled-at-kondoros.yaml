# A train that is cancelled at Kondoros is still on the line (line-126 7.1).
date: 2026-06-02
until: "09:20"
steps:
  - {at: "08:00", post: csabacsud, do: shift-begin}
  - {at: "08:00", post: nagyszenas, do: shift-begin}
  - {at: "08:00", post: csabacsud, do: track-permit-check, train: "38510"}
  - {at: "08:00", post: csabacsud, do: order-delivered, train: "38510", return_train: "38511"}
  - {at: "08:00", post: csabacsud, do: key-issue, train: "38510"}
  - {at: "08:02", post: csabacsud, do: line-request, train: "38510", to: kisszenas}
  - {at: "08:02", post: nagyszenas, do: line-request, train: "38510", to: kisszenas}
  - {at: "08:02", post: nagyszenas, do: line-grant, train: "38510"}
  - {at: "08:02", post: csabacsud, do: line-grant, train: "38510"}
  - {at: "08:20", post: csabacsud, do: lock-in-report}  # 10
  - {at: "08:20", post: nagyszenas, do: lock-in-report}
  - {at: "08:25", post: csabacsud, do: departure-permit, train: "38510"}  # 12
  - {at: "09:05", post: csabacsud, do: arrival-report, train: "38510"}  # 13
  - {at: "09:10", post: csabacsud, do: train-cancelled, train: "38510"}  # 14
  - {at: "09:10", post: nagyszenas, do: train-cancelled, train: "38510"}
  - {at: "09:11", post: csabacsud, do: track-permit-check}
  - {at: "09:11", post: csabacsud, do: order-delivered, train: "38512"}
  - {at: "09:12", post: csabacsud, do: departure-permit, train: "38512"}  # 18
expect:
  stopped: [18]
  warned: [14]
  not_warned: all
  guards:
    8: []
    12: []
    14: [train-stays-out]
    18: [one-train-on-branch]
  no_findings: [{}]
