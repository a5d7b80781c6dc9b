# Under a block failure each end reports the trains that reach it, and the failure goes in the fault
# book (8.3, 13.1, 13.7).
date: 2026-06-02
until: "10:00"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:01", post: szajol, do: block-failure, section: ketpo-mezotur, track: both}
  - {at: "08:01", post: mezotur, do: block-failure, section: ketpo-mezotur, track: both}
  - {at: "08:05", post: mezotur, do: line-grant, train: "7210"}
  - {at: "08:05", post: szajol, do: line-grant, train: "7210"}
  - {at: "08:06", post: szajol, do: line-grant, train: "7211", with: mezotur}
  - {at: "08:06", post: mezotur, do: line-grant, train: "7211"}
expect:
  stopped: []
  not_warned: all
  findings:
    - {kind: overdue, post: szajol, duty: arrival-report, open: true}
    - {kind: overdue, post: mezotur, duty: arrival-report, open: true}
    - {kind: overdue, post: szajol, duty: fault, open: true}
    - {kind: overdue, post: mezotur, duty: order-delivered, open: true}
