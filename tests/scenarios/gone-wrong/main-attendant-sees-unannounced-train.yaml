# A train from Szajol to Tiszatenyő needs no grant, so only its arrival shows that nobody announced
# it (8.2).
date: 2026-06-02
until: "09:00"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: tiszatenyo, do: shift-begin}
  - {at: "08:00", post: tiszatenyo, do: station-walk}
  - {at: "08:00", post: szajol, do: station-walk}
  - {at: "08:45", post: tiszatenyo, do: train-time, train: "7210", event: arrival}
expect:
  stopped: []
  not_warned: all
  findings:
    - {kind: overdue, post: szajol, duty: expected-departure, open: true}
