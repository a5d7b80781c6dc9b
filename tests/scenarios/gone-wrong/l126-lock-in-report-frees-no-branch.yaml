# A lock-in report that names the train out on the branch does not bring it back (line-126 7.1).
date: 2026-06-02
until: "08:40"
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
  - {at: "08:30", post: csabacsud, do: lock-in-report, train: "38510"}
  - {at: "08:30", post: nagyszenas, do: lock-in-report, train: "38510"}
  - {at: "08:31", post: csabacsud, do: track-permit-check, train: "38512"}
  - {at: "08:31", post: csabacsud, do: order-delivered, train: "38512"}
  - {at: "08:32", post: csabacsud, do: departure-permit, train: "38512"}  # 17
expect:
  stopped: [17]
  not_warned: all
  guards:
    8: []
    12: []
    17: [one-train-on-branch]
  no_findings: [{}]
