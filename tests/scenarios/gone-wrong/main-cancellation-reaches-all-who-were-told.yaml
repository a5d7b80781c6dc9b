# Whoever was told of a train logs its cancellation too. Martfű was not told (3.2, 8.2).
date: 2026-06-02
until: "09:50"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:00", post: martfu, do: shift-begin}
  - {at: "08:00", post: tiszatenyo, do: shift-begin}
  - {at: "08:00", post: flagman-as-98, do: shift-begin}
  - {at: "08:00", post: tiszatenyo, do: station-walk}
  - {at: "08:00", post: szajol, do: station-walk}
  - {at: "08:02", post: szajol, do: line-grant, train: "7211", with: mezotur}
  - {at: "08:02", post: mezotur, do: line-grant, train: "7211"}
  - {at: "08:03", post: szajol, do: expected-departure, train: "7211", from: mezotur}
  - {at: "08:03", post: tiszatenyo, do: expected-departure, train: "7211", from: mezotur}
  - {at: "08:04", post: mezotur, do: flagman-notice, train: "7211", crossing: as-98}
  - {at: "08:04", post: flagman-as-98, do: flagman-notice, train: "7211", crossing: as-98}
  - {at: "08:10", post: mezotur, do: train-cancelled, train: "7211"}
  - {at: "08:10", post: szajol, do: train-cancelled, train: "7211"}
expect:
  stopped: []
  not_warned: all
  findings:
    - {kind: missing-counter-entry, post: tiszatenyo, duty: train-cancelled, open: true}
    - {kind: missing-counter-entry, post: flagman-as-98, duty: train-cancelled, open: true}
  no_findings: [{post: martfu}, {kind: overdue}]
