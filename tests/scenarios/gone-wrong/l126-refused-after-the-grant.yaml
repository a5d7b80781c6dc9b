# A refusal takes a grant back, and frees line 125 (line-126 8.3).
date: 2026-06-02
until: "14:00"
steps:
  - {at: "08:00", post: csabacsud, do: shift-begin}
  - {at: "08:00", post: nagyszenas, do: shift-begin}
  - {at: "08:01", post: csabacsud, do: line-request, train: "37412", to: nagyszenas}
  - {at: "08:01", post: nagyszenas, do: line-request, train: "37412", to: nagyszenas}
  - {at: "08:01", post: nagyszenas, do: line-grant, train: "37412"}
  - {at: "08:01", post: csabacsud, do: line-grant, train: "37412"}
  - {at: "08:02", post: nagyszenas, do: line-refusal, train: "37412"}
  - {at: "08:02", post: csabacsud, do: line-refusal, train: "37412"}
  - {at: "08:03", post: nagyszenas, do: line-request, train: "37413", to: csabacsud}
  - {at: "08:03", post: csabacsud, do: line-request, train: "37413", to: csabacsud}
  - {at: "08:03", post: csabacsud, do: line-grant, train: "37413"}
  - {at: "08:03", post: nagyszenas, do: line-grant, train: "37413"}
  - {at: "08:25", post: csabacsud, do: arrival-report, train: "37413"}
expect:
  stopped: []
  not_warned: all
  guards:
    5: []
    11: []
  no_findings: [{}]
