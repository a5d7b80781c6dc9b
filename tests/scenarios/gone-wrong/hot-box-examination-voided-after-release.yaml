# A train goes on only after its examination (5.3). Once that is struck out, its release rests on
# nothing.
# The outcome is model-labelled.
date: 2026-06-02
until: "08:13"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:05", post: szajol, do: hot-box-alarm, train: "45211", level: yellow}
  - {at: "08:10", post: szajol, do: vehicle-examined, train: "45211"}
  - {at: "08:11", post: szajol, do: ready-report, train: "45211"}
  - {at: "08:12", post: szajol, do: alarm-release, train: "45211"}
  - {at: "08:13", post: szajol, do: void, step: 4}
expect:
  stopped: []
  findings: [{kind: rule-breach}]
