# Trains enter Kondoros on track II (line-126 8.6), so one is warned of vehicles left there.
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
  - {at: "08:21", post: csabacsud, do: track-situation, vehicles: [99 55 9485 001-1], track: kondoros-track-2}  # 12
  - {at: "08:25", post: csabacsud, do: departure-permit, train: "38510"}  # 13
expect:
  stopped: []
  warned: [13]
  not_warned: all
  guards:
    8: []
    12: [requires]
    13: [way-obstructed]
  findings:
    - {kind: rule-breach, duty: track-situation}
