# A renumbered train keeps its order, its track permit and its duty to lock in (line-126 7.10, 8.3).
date: 2026-06-02
until: "13:00"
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
  - {at: "08:10", post: csabacsud, do: train-renumbered, train: "38510", new_train: "38520"}
  - {at: "08:10", post: nagyszenas, do: train-renumbered, train: "38510", new_train: "38520"}
  - {at: "08:15", post: csabacsud, do: departure-permit, train: "38520", from: kisszenas}  # 12
  - {at: "08:20", post: csabacsud, do: lock-in-report}
  - {at: "08:20", post: nagyszenas, do: lock-in-report}
  - {at: "08:25", post: csabacsud, do: departure-permit, train: "38520"}
  - {at: "09:05", post: csabacsud, do: arrival-report, train: "38520"}
  - {at: "09:10", post: nagyszenas, do: line-request, train: "37413", to: csabacsud}
  - {at: "09:10", post: csabacsud, do: line-request, train: "37413", to: csabacsud}
  - {at: "09:10", post: csabacsud, do: line-grant, train: "37413"}
  - {at: "09:10", post: nagyszenas, do: line-grant, train: "37413"}
  - {at: "09:30", post: csabacsud, do: arrival-report, train: "37413"}
  - {at: "10:00", post: csabacsud, do: expected-departure, train: "38511"}
  - {at: "10:15", post: csabacsud, do: departure-permit, train: "38511", from: kondoros}
  - {at: "10:55", post: csabacsud, do: arrival-report, train: "38511"}
expect:
  stopped: [12]
  not_warned: all
  guards:
    8: []
    12: [locked-in-before-leaving]
    15: []
    19: []
    23: []
  no_findings: [{}]
