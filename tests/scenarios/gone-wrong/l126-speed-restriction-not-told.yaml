# Crews are told of speed restrictions on the order (line-126 7.10), or by phone once they are out
# (6.6). The order serves for the way back.
date: 2026-06-02
until: "11:00"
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
  - {at: "08:21", post: csabacsud, do: speed-restriction}  # 12
  - {at: "08:22", post: csabacsud, do: departure-permit, train: "38510"}  # 13
  - {at: "08:23", post: csabacsud, do: permit-withdrawn, train: "38510"}
  - {at: "08:24", post: csabacsud, do: order-delivered, train: "38510", return_train: "38511"}
  - {at: "08:25", post: csabacsud, do: departure-permit, train: "38510"}
  - {at: "09:05", post: csabacsud, do: arrival-report, train: "38510"}
  - {at: "10:00", post: csabacsud, do: expected-departure, train: "38511"}
  - {at: "10:01", post: csabacsud, do: departure-permit, train: "38511", from: kondoros}
  - {at: "10:02", post: csabacsud, do: permit-withdrawn, train: "38511"}
  - {at: "10:03", post: csabacsud, do: correct, step: 12, speed: 8}
  - {at: "10:04", post: csabacsud, do: oral-order, train: "38511"}
  - {at: "10:05", post: csabacsud, do: departure-permit, train: "38511"}  # 23
  - {at: "10:06", post: csabacsud, do: permit-withdrawn, train: "38511"}
  - {at: "10:07", post: csabacsud, do: oral-order, train: "38511", tells_restriction: true}
  - {at: "10:08", post: csabacsud, do: departure-permit, train: "38511"}
  - {at: "10:30", post: csabacsud, do: speed-restriction-lifted}
expect:
  stopped: []
  warned: [13, 23]
  not_warned: all
  guards:
    8: []
    13: [crew-told]
    16: []
    19: []
    23: [crew-told]
    26: []
  no_findings: [{}]
