# The order gives the number for the way back (line-126 7.10). Another one is questioned, the
# outward one too.
date: 2026-06-02
until: "10:30"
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
  - {at: "10:00", post: csabacsud, do: expected-departure, train: "38510"}
  - {at: "10:01", post: csabacsud, do: departure-permit, train: "38510"}  # 15
  - {at: "10:02", post: csabacsud, do: void, step: 15}
  - {at: "10:03", post: csabacsud, do: expected-departure, train: "38517"}
  - {at: "10:04", post: csabacsud, do: departure-permit, train: "38517", from: kondoros}  # 18
  - {at: "10:05", post: csabacsud, do: void, step: 18}
  - {at: "10:06", post: csabacsud, do: order-delivered, train: "38510", return_train: "38517"}
  - {at: "10:07", post: csabacsud, do: departure-permit, train: "38517", from: kondoros}
expect:
  stopped: []
  warned: [15, 18]
  not_warned: all
  guards:
    8: []
    12: []
    15: [returns-as-ordered]
    18: [returns-as-ordered]
    21: []
  no_findings: [{}]
