# Nothing is owed for a train that starts at Tiszatenyő or is cancelled, nor once the attendant has
# gone (3.2, 8.2).
date: 2026-06-02
until: "11:00"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:00", post: tiszatenyo, do: shift-begin}
  - {at: "08:00", post: tiszatenyo, do: station-walk}
  - {at: "08:00", post: szajol, do: station-walk}
  - {at: "08:05", post: mezotur, do: line-grant, train: "7210"}
  - {at: "08:05", post: szajol, do: line-grant, train: "7210"}
  - {at: "08:15", post: tiszatenyo, do: train-time, train: "7210", event: departure}
  - {at: "08:20", post: szajol, do: line-grant, train: "7211", with: mezotur}
  - {at: "08:20", post: mezotur, do: line-grant, train: "7211"}
  - {at: "08:22", post: mezotur, do: train-cancelled, train: "7211"}
  - {at: "08:22", post: szajol, do: train-cancelled, train: "7211"}
  - {at: "08:30", post: szajol, do: expected-departure, train: "7212"}
  - {at: "08:30", post: tiszatenyo, do: expected-departure, train: "7212"}
  - {at: "08:35", post: tiszatenyo, do: shift-end}
  - {at: "08:40", post: szajol, do: line-grant, train: "7213", with: mezotur}
  - {at: "08:40", post: mezotur, do: line-grant, train: "7213"}
expect:
  stopped: []
  not_warned: all
  no_findings: [{}]
