# A withdrawn grant frees line 125, and a withdrawn permit the branch (line-126 7.1, 8.3). The
# branch's permit is Csabacsúd's alone.
date: 2026-06-02
until: "14:00"
steps:
  - {at: "08:00", post: csabacsud, do: shift-begin}
  - {at: "08:00", post: nagyszenas, do: shift-begin}
  - {at: "08:00", post: csabacsud, do: track-permit-check, train: "38510"}
  - {at: "08:00", post: csabacsud, do: order-delivered, train: "38510", return_train: "38511"}
  - {at: "08:00", post: csabacsud, do: key-issue, train: "38510"}
  - {at: "08:01", post: nagyszenas, do: line-request, train: "37413", to: csabacsud}
  - {at: "08:01", post: csabacsud, do: line-request, train: "37413", to: csabacsud}
  - {at: "08:01", post: csabacsud, do: line-grant, train: "37413"}
  - {at: "08:01", post: nagyszenas, do: line-grant, train: "37413"}
  - {at: "08:02", post: csabacsud, do: permit-withdrawn, train: "37413"}
  - {at: "08:02", post: nagyszenas, do: permit-withdrawn, train: "37413"}
  - {at: "08:03", post: csabacsud, do: line-request, train: "38510", to: kisszenas}
  - {at: "08:03", post: nagyszenas, do: line-request, train: "38510", to: kisszenas}
  - {at: "08:03", post: nagyszenas, do: line-grant, train: "38510"}
  - {at: "08:03", post: csabacsud, do: line-grant, train: "38510"}
  - {at: "08:20", post: csabacsud, do: lock-in-report}
  - {at: "08:20", post: nagyszenas, do: lock-in-report}
  - {at: "08:25", post: csabacsud, do: departure-permit, train: "38510"}
  - {at: "08:26", post: nagyszenas, do: permit-withdrawn, train: "38510"}  # 19
  - {at: "08:27", post: csabacsud, do: permit-withdrawn, train: "38510"}
  - {at: "08:30", post: csabacsud, do: unlock-permit}
  - {at: "08:30", post: nagyszenas, do: unlock-permit}
  - {at: "08:36", post: csabacsud, do: points-clamped}
  - {at: "08:36", post: nagyszenas, do: points-clamped}
  - {at: "08:37", post: csabacsud, do: line-request, train: "38510", to: csabacsud}
  - {at: "08:37", post: nagyszenas, do: line-request, train: "38510", to: csabacsud}
  - {at: "08:37", post: nagyszenas, do: line-grant, train: "38510"}
  - {at: "08:37", post: csabacsud, do: line-grant, train: "38510"}
  - {at: "08:55", post: csabacsud, do: arrival-report, train: "38510"}
expect:
  stopped: [19]
  not_warned: all
  guards:
    8: []
    10: []
    14: []
    18: []
    19: []
    20: []
    21: []
    27: []
  no_findings: [{}]
