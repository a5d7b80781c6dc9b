# The attendant logs the time of each train that Szajol announces (3.2).
date: 2026-06-02
until: "10:00"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: tiszatenyo, do: shift-begin}
  - {at: "08:00", post: tiszatenyo, do: station-walk}
  - {at: "08:00", post: szajol, do: station-walk}
  - {at: "08:05", post: szajol, do: expected-departure, train: "7210"}
  - {at: "08:05", post: tiszatenyo, do: expected-departure, train: "7210"}
expect:
  stopped: []
  not_warned: all
  findings:
    - {kind: overdue, post: tiszatenyo, duty: train-time, open: true}
