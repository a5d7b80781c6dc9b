# The grant home rests on the report that the points are clamped (line-126 8.3). Voiding the report
# shows the breach.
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
  - {at: "08:21", post: csabacsud, do: unlock-permit}
  - {at: "08:21", post: nagyszenas, do: unlock-permit}
  - {at: "08:26", post: nagyszenas, do: points-clamped}  # 14
  - {at: "08:27", post: csabacsud, do: line-request, train: "38510", to: csabacsud}
  - {at: "08:27", post: nagyszenas, do: line-request, train: "38510", to: csabacsud}
  - {at: "08:27", post: nagyszenas, do: line-grant, train: "38510"}
  - {at: "08:27", post: csabacsud, do: line-grant, train: "38510"}
  - {at: "08:29", post: nagyszenas, do: void, step: 14}
expect:
  stopped: []
  not_warned: all
  guards:
    8: []
    17: []
  findings:
    - {kind: rule-breach, post: nagyszenas, duty: points-clamped}
