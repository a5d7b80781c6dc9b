# A cancelled train frees line 125 and owes no lock-in (line-126 8.3). Nagyszénás had granted it, so
# it logs the cancelling too.
date: 2026-06-02
until: "16:00"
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
  - {at: "08:10", post: csabacsud, do: train-cancelled, train: "38510"}
  - {at: "08:11", post: csabacsud, do: key-return, train: "38510"}
  - {at: "08:20", post: nagyszenas, do: train-cancelled, train: "38510"}
  - {at: "08:21", post: nagyszenas, do: line-request, train: "37413", to: csabacsud}
  - {at: "08:21", post: csabacsud, do: line-request, train: "37413", to: csabacsud}
  - {at: "08:21", post: csabacsud, do: line-grant, train: "37413"}
  - {at: "08:21", post: nagyszenas, do: line-grant, train: "37413"}
  - {at: "08:40", post: csabacsud, do: arrival-report, train: "37413"}
expect:
  stopped: []
  not_warned: all
  guards:
    8: []
    10: []
    15: []
  findings:
    - {kind: missing-counter-entry, post: nagyszenas, duty: train-cancelled, open: false}
  no_findings: [{open: true}]
