# A trolley that has reported leaving Tiszatenyő (8.10) holds the section, though it is cancelled
# (13.7).
# The outcome is model-labelled.
date: 2026-06-02
until: "08:10"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:05", post: szajol, do: block-failure, section: tiszatenyo-mezotur, track: right}
  - {at: "08:05", post: mezotur, do: block-failure, section: tiszatenyo-mezotur, track: right}
  - {at: "08:06", post: mezotur, do: line-grant, train: "7210"}
  - {at: "08:06", post: szajol, do: line-grant, train: "7210"}
  - {at: "08:08", post: szajol, do: light-vehicle-report, train: "7210", event: exit}
  - {at: "08:09", post: szajol, do: train-cancelled, train: "7210"}
  - {at: "08:09", post: mezotur, do: train-cancelled, train: "7210"}
  - {at: "08:10", post: mezotur, do: line-grant, train: "7212"}
expect:
  stopped: [10]
