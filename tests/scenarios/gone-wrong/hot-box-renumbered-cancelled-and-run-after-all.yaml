# A train goes on only after its examination (5.3), though it was renumbered and cancelled
# meanwhile.
# The outcome is model-labelled.
date: 2026-06-02
until: "08:33"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:05", post: szajol, do: hot-box-alarm, train: "45212", level: yellow}
  - {at: "08:06", post: szajol, do: train-renumbered, train: "45212", new_train: "45222"}
  - {at: "08:07", post: szajol, do: train-cancelled, train: "45222"}
  - {at: "08:20", post: szajol, do: line-request, train: "45222", with: mezotur}
  - {at: "08:20", post: mezotur, do: line-request, train: "45222"}
  - {at: "08:21", post: mezotur, do: line-grant, train: "45222"}
  - {at: "08:30", post: szajol, do: vehicle-examined, train: "45222"}
  - {at: "08:31", post: szajol, do: ready-report, train: "45222"}
  - {at: "08:32", post: szajol, do: alarm-release, train: "45222"}
  - {at: "08:33", post: mezotur, do: line-grant, train: "45222"}
expect:
  stopped: [8]
  not_warned: [11]
  no_findings: [{kind: rule-breach}]
