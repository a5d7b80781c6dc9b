# A new expected departure puts off the time that the attendant owes (3.2, 8.2).
date: 2026-06-02
until: "13:00"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: tiszatenyo, do: shift-begin}
  - {at: "08:00", post: tiszatenyo, do: station-walk}
  - {at: "08:00", post: szajol, do: station-walk}
  - {at: "08:05", post: szajol, do: expected-departure, train: "7210", departure: "08:20"}
  - {at: "08:05", post: tiszatenyo, do: expected-departure, train: "7210", departure: "08:20"}
  - {at: "09:00", post: szajol, do: expected-departure, train: "7210", departure: "10:30"}
  - {at: "09:00", post: tiszatenyo, do: expected-departure, train: "7210", departure: "10:30"}
  - {at: "10:40", post: tiszatenyo, do: train-time, train: "7210", event: passing}
expect:
  stopped: []
  not_warned: all
  no_findings: [{}]
