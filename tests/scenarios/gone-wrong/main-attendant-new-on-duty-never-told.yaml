# 8.2: Szajol must tell the attendant of an even train, even early in the attendant's shift.
date: 2026-06-02
until: "09:30"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:00", post: tiszatenyo, do: shift-begin}
  - {at: "08:06", post: mezotur, do: line-grant, train: "7210"}
  - {at: "08:06", post: szajol, do: line-grant, train: "7210"}
  - {at: "08:26", post: tiszatenyo, do: train-time, train: "7210", event: passing}
expect:
  stopped: []
  findings: [{kind: overdue, post: szajol, duty: expected-departure}]
