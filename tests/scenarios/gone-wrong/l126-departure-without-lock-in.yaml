# A train locks in at Kisszénás before it leaves for Kondoros (line-126 8.3). If it goes all the
# same, line 125 waits for the report, and the way home is as usual.
date: 2026-06-02
until: "11:10"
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
  - {at: "08:20", post: csabacsud, do: departure-permit, train: "38510"}  # 10
  - {at: "08:21", post: csabacsud, do: arrival-report, train: "38510"}
  - {at: "08:22", post: csabacsud, do: departure-permit, train: "38510"}  # 12
  - {at: "08:25", post: csabacsud, do: departure-permit, train: "38510", override: a jelentést pótolják}  # 13
  - {at: "09:05", post: csabacsud, do: arrival-report, train: "38510"}
  - {at: "09:10", post: nagyszenas, do: line-request, train: "37413", to: csabacsud}
  - {at: "09:10", post: csabacsud, do: line-request, train: "37413", to: csabacsud}
  - {at: "09:10", post: csabacsud, do: line-grant, train: "37413"}  # 17
  - {at: "09:11", post: csabacsud, do: line-refusal, train: "37413"}
  - {at: "09:11", post: nagyszenas, do: line-refusal, train: "37413"}
  - {at: "10:00", post: csabacsud, do: expected-departure, train: "38511"}
  - {at: "10:15", post: csabacsud, do: departure-permit, train: "38511", from: kondoros}
  - {at: "10:55", post: csabacsud, do: arrival-report, train: "38511"}
  - {at: "10:56", post: csabacsud, do: unlock-permit}
  - {at: "10:56", post: nagyszenas, do: unlock-permit}
  - {at: "11:02", post: csabacsud, do: points-clamped}
  - {at: "11:02", post: nagyszenas, do: points-clamped}
  - {at: "11:03", post: csabacsud, do: line-request, train: "38511", to: csabacsud}
  - {at: "11:03", post: nagyszenas, do: line-request, train: "38511", to: csabacsud}
  - {at: "11:03", post: nagyszenas, do: line-grant, train: "38511"}
  - {at: "11:03", post: csabacsud, do: line-grant, train: "38511"}
expect:
  stopped: [10, 12, 17]
  not_warned: all
  guards:
    8: []
    10: [locked-in-before-leaving]
    12: [locked-in-before-leaving]
    13: [locked-in-before-leaving]
    17: [branch-train-locked-in]
    21: []
    23: []
    29: []
  findings:
    - {kind: rule-breach, post: csabacsud, duty: departure-permit}
  no_findings: [{kind: overdue}, {kind: missing-counter-entry}]
