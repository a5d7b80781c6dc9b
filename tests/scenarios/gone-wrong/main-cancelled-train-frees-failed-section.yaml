# A granted train that is cancelled, or whose grant is withdrawn, needs no arrival report (8.3).
date: 2026-06-02
until: "10:30"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:01", post: szajol, do: block-failure, section: ketpo-mezotur, track: both, report_back: true}  # 3
  - {at: "08:01", post: mezotur, do: block-failure, section: ketpo-mezotur, track: both, report_back: true}
  - {at: "08:01", post: szajol, do: fault, equipment: térközbiztosító berendezés, kind: block, effect: unusable}
  - {at: "08:02", post: mezotur, do: line-grant, train: "7210"}
  - {at: "08:02", post: szajol, do: line-grant, train: "7210"}
  - {at: "08:10", post: szajol, do: train-cancelled, train: "7210"}
  - {at: "08:10", post: mezotur, do: train-cancelled, train: "7210"}
  - {at: "08:11", post: mezotur, do: line-grant, train: "7212"}
  - {at: "08:11", post: szajol, do: line-grant, train: "7212"}
  - {at: "08:15", post: mezotur, do: permit-withdrawn, train: "7212"}
  - {at: "08:15", post: szajol, do: permit-withdrawn, train: "7212"}
  - {at: "08:16", post: mezotur, do: line-grant, train: "7214"}
  - {at: "08:16", post: szajol, do: line-grant, train: "7214"}
  - {at: "08:40", post: mezotur, do: arrival-report, train: "7214"}
  - {at: "08:40", post: szajol, do: arrival-report, train: "7214"}
expect:
  stopped: []
  not_warned: all
  no_findings: [{kind: rule-breach}, {kind: mismatch}, {kind: missing-counter-entry}, {duty: arrival-report}]
