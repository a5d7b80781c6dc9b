# After a red alarm Szajol tells the crew of an odd train, and Törökszentmiklós that of an even one
# (hot-box 5.2).
date: 2026-06-02
until: "08:30"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: torokszentmiklos, do: shift-begin}
  - {at: "08:01", post: szajol, do: hot-box-alarm, train: "45211", level: red, axle: 12}
  - {at: "08:02", post: szajol, do: hot-box-alarm, train: "45212", level: red, axle: 8}
expect:
  stopped: []
  not_warned: all
  findings:
    - {kind: overdue, post: szajol, duty: alarm-crew-told, open: true}
    - {kind: overdue, post: torokszentmiklos, duty: alarm-crew-told, open: true}
