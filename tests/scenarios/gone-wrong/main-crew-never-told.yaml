# A crew that is never told of an unusable crossing raises a finding (5.2).
date: 2026-06-02
until: "09:00"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: martfu, do: shift-begin}
  - {at: "08:01", post: szajol, do: fault, asset: as-63, effect: unusable}
  - {at: "08:05", post: martfu, do: line-grant, train: "37312"}
  - {at: "08:05", post: szajol, do: line-grant, train: "37312"}
expect:
  stopped: []
  not_warned: all
  findings:
    - {kind: overdue, post: szajol, duty: order-delivered, open: true}
