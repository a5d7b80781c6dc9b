# A late notice closes the finding, which stays on record (8.2).
date: 2026-06-02
until: "11:00"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:00", post: tiszatenyo, do: shift-begin}
  - {at: "08:00", post: tiszatenyo, do: station-walk}
  - {at: "08:00", post: szajol, do: station-walk}
  - {at: "08:05", post: szajol, do: line-grant, train: "7211", with: mezotur}
  - {at: "08:05", post: mezotur, do: line-grant, train: "7211"}
  - {at: "08:20", post: szajol, do: expected-departure, train: "7211", from: mezotur}
  - {at: "08:20", post: tiszatenyo, do: expected-departure, train: "7211", from: mezotur}
  - {at: "08:45", post: tiszatenyo, do: train-time, train: "7211", event: passing}
expect:
  stopped: []
  not_warned: all
  findings:
    - {kind: overdue, post: szajol, duty: expected-departure, open: false}
  no_findings: [{open: true}]
