# A failed train holds line 125 until it is reported in; only a rescue train may go to it (line-126
# 8.3).
date: 2026-06-02
until: "15:00"
steps:
  - {at: "08:00", post: csabacsud, do: shift-begin}
  - {at: "08:00", post: nagyszenas, do: shift-begin}
  - {at: "08:01", post: nagyszenas, do: line-request, train: "37413", to: csabacsud}
  - {at: "08:01", post: csabacsud, do: line-request, train: "37413", to: csabacsud}
  - {at: "08:01", post: csabacsud, do: line-grant, train: "37413"}
  - {at: "08:01", post: nagyszenas, do: line-grant, train: "37413"}
  - {at: "08:15", post: csabacsud, do: train-failed, train: "37413"}
  - {at: "08:15", post: nagyszenas, do: train-failed, train: "37413"}
  - {at: "08:20", post: csabacsud, do: line-request, train: "37412", to: nagyszenas}
  - {at: "08:20", post: nagyszenas, do: line-request, train: "37412", to: nagyszenas}
  - {at: "08:20", post: nagyszenas, do: line-grant, train: "37412"}  # 11
  - {at: "08:21", post: nagyszenas, do: line-refusal, train: "37412"}
  - {at: "08:21", post: csabacsud, do: line-refusal, train: "37412"}
  - {at: "08:30", post: csabacsud, do: line-request, train: "38590", to: nagyszenas}
  - {at: "08:30", post: nagyszenas, do: line-request, train: "38590", to: nagyszenas}
  - {at: "08:31", post: nagyszenas, do: line-grant, train: "38590", rescue: true}
  - {at: "08:31", post: csabacsud, do: line-grant, train: "38590", rescue: true}
  - {at: "09:30", post: nagyszenas, do: arrival-report, train: "38590"}
  - {at: "09:30", post: nagyszenas, do: arrival-report, train: "37413", place: nagyszenas}
  - {at: "09:35", post: csabacsud, do: line-request, train: "37412", to: nagyszenas}
  - {at: "09:35", post: nagyszenas, do: line-request, train: "37412", to: nagyszenas}
  - {at: "09:35", post: nagyszenas, do: line-grant, train: "37412"}
  - {at: "09:35", post: csabacsud, do: line-grant, train: "37412"}
  - {at: "09:55", post: nagyszenas, do: arrival-report, train: "37412"}
expect:
  stopped: [11]
  not_warned: all
  guards:
    5: []
    11: [main-line-free]
    16: []
    22: []
  no_findings: [{}]
