# 8.3: the points may be opened only while no other train runs, even one that has just left by them.
date: 2026-06-02
until: "09:20"
steps:
  - {at: "08:00", post: csabacsud, do: shift-begin}
  - {at: "08:00", post: nagyszenas, do: shift-begin}
  - {at: "08:02", post: nagyszenas, do: line-grant, train: "38510", to: kisszenas}
  - {at: "08:20", post: csabacsud, do: lock-in-report, train: "38510"}
  - {at: "08:22", post: nagyszenas, do: line-grant, train: "38520", to: kisszenas}
  - {at: "08:40", post: csabacsud, do: lock-in-report, train: "38520"}
  - {at: "08:45", post: csabacsud, do: unlock-permit, train: "38510"}
  - {at: "08:50", post: csabacsud, do: points-clamped}
  - {at: "08:51", post: nagyszenas, do: line-grant, train: "38510", to: csabacsud}
  - {at: "08:55", post: csabacsud, do: unlock-permit, train: "38520"}  # 10
  - {at: "08:56", post: csabacsud, do: unlock-permit}
  - {at: "09:10", post: csabacsud, do: arrival-report, train: "38510", place: csabacsud}
  - {at: "09:11", post: csabacsud, do: unlock-permit, train: "38520"}
expect:
  stopped: [10, 11]
  guards:
    10: [no-other-train-running]
    11: [no-other-train-running]
