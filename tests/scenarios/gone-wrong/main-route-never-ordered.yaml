# In local mode each route is ordered and logged, and the mode is ended before the attendant leaves
# (3.1, 13.2).
date: 2026-06-02
until: "10:00"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: tiszatenyo, do: shift-begin}
  - {at: "08:00", post: tiszatenyo, do: station-walk}
  - {at: "08:00", post: szajol, do: station-walk}
  - {at: "08:01", post: szajol, do: local-mode-on}
  - {at: "08:01", post: tiszatenyo, do: local-mode-on}
  - {at: "08:05", post: szajol, do: expected-departure, train: "7210"}
  - {at: "08:05", post: tiszatenyo, do: expected-departure, train: "7210"}
  - {at: "08:30", post: tiszatenyo, do: train-time, train: "7210", event: passing}
  - {at: "09:00", post: tiszatenyo, do: shift-end}  # 10
expect:
  stopped: []
  warned: [10]
  not_warned: all
  findings:
    - {kind: overdue, post: szajol, duty: route-order, open: true}
    - {kind: overdue, post: szajol, duty: local-mode-off, open: true}
