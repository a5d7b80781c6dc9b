# A cancelled train runs after all, and the attendant is told of it again (8.2).
date: 2026-06-02
until: "08:53"
steps:
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: tiszatenyo, do: shift-begin}
  - {at: "08:00", post: tiszatenyo, do: station-walk}
  - {at: "08:00", post: szajol, do: station-walk}
  - {at: "08:02", post: szajol, do: line-grant, train: "7211", with: mezotur}
  - {at: "08:02", post: mezotur, do: line-grant, train: "7211"}
  - {at: "08:03", post: szajol, do: expected-departure, train: "7211", from: mezotur}
  - {at: "08:03", post: tiszatenyo, do: expected-departure, train: "7211", from: mezotur}
  - {at: "08:05", post: szajol, do: train-cancelled, train: "7211"}
  - {at: "08:05", post: mezotur, do: train-cancelled, train: "7211"}
  - {at: "08:05", post: tiszatenyo, do: train-cancelled, train: "7211"}
  - {at: "08:40", post: szajol, do: line-grant, train: "7211", with: mezotur}
  - {at: "08:40", post: mezotur, do: line-grant, train: "7211"}
  - {at: "08:41", post: szajol, do: expected-departure, train: "7211", from: mezotur}
  - {at: "08:41", post: tiszatenyo, do: expected-departure, train: "7211", from: mezotur}
expect:
  stopped: []
  not_warned: all
  no_findings: [{}]
