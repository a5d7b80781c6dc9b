# The order and its keys (line-126 4.3.1, 7.10), the expected departure (8.8), the permit to open
# the points (8.3) and the track situation (8.10) are owed.
date: 2026-06-02
until: "23:30"
steps:
  - {at: "08:00", post: csabacsud, do: shift-begin}
  - {at: "08:00", post: nagyszenas, do: shift-begin}
  - {at: "08:00", post: csabacsud, do: track-permit-check}
  - {at: "08:02", post: csabacsud, do: line-request, train: "38510", to: kisszenas}
  - {at: "08:02", post: nagyszenas, do: line-request, train: "38510", to: kisszenas}
  - {at: "08:02", post: nagyszenas, do: line-grant, train: "38510"}
  - {at: "08:02", post: csabacsud, do: line-grant, train: "38510"}
  - {at: "08:20", post: csabacsud, do: lock-in-report}
  - {at: "08:20", post: nagyszenas, do: lock-in-report}
  - {at: "09:10", post: csabacsud, do: order-delivered, train: "38510", return_train: "38511"}
  - {at: "09:11", post: csabacsud, do: departure-permit, train: "38510"}  # 11
  - {at: "09:50", post: csabacsud, do: arrival-report, train: "38510"}
  - {at: "10:15", post: csabacsud, do: departure-permit, train: "38511", from: kondoros}  # 13
  - {at: "10:55", post: csabacsud, do: arrival-report, train: "38511"}
  - {at: "11:00", post: csabacsud, do: line-request, train: "38511", to: csabacsud}
  - {at: "11:00", post: nagyszenas, do: line-request, train: "38511", to: csabacsud}
  - {at: "11:00", post: nagyszenas, do: line-grant, train: "38511"}
  - {at: "11:00", post: csabacsud, do: line-grant, train: "38511"}
  - {at: "11:20", post: csabacsud, do: arrival-report, train: "38511"}
expect:
  stopped: []
  warned: [11, 13]
  not_warned: all
  guards:
    6: []
    11: [keys-handed-over]
    13: [logged-before]
    17: []
  findings:
    - {kind: overdue, duty: order-delivered}
    - {kind: overdue, duty: key-issue}
    - {kind: overdue, duty: expected-departure}
    - {kind: overdue, duty: unlock-permit}
    - {kind: overdue, duty: track-situation}
