# A machine that turns back before Kisszénás holds line 125 until it is home, and owes no lock-in
# (line-126 8.3).
date: 2026-06-02
until: "15:00"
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
  - {at: "08:10", post: csabacsud, do: train-turned-back, train: "38510"}
  - {at: "08:10", post: nagyszenas, do: train-turned-back, train: "38510"}
  - {at: "08:12", post: nagyszenas, do: line-request, train: "37413", to: csabacsud}
  - {at: "08:12", post: csabacsud, do: line-request, train: "37413", to: csabacsud}
  - {at: "08:12", post: csabacsud, do: line-grant, train: "37413"}  # 14
  - {at: "08:20", post: csabacsud, do: arrival-report, train: "38510"}
  - {at: "08:21", post: csabacsud, do: line-grant, train: "37413"}
  - {at: "08:21", post: nagyszenas, do: line-grant, train: "37413"}
  - {at: "08:40", post: csabacsud, do: arrival-report, train: "37413"}
expect:
  stopped: [14]
  not_warned: all
  guards:
    8: []
    10: []
    14: [main-line-free]
    16: []
  no_findings: [{}]
