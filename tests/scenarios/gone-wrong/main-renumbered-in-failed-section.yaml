# A train holds the section under its new number, and is reported in under it (8.3, 13.7).
date: 2026-06-02
until: "08:31"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:01", post: szajol, do: block-failure, section: ketpo-mezotur, track: both, report_back: true}  # 3
  - {at: "08:01", post: mezotur, do: block-failure, section: ketpo-mezotur, track: both, report_back: true}
  - {at: "08:01", post: szajol, do: fault, equipment: térközbiztosító berendezés, kind: block, effect: unusable}
  - {at: "08:01", post: szajol, do: order-delivered, train: "7210"}
  - {at: "08:02", post: mezotur, do: line-grant, train: "7210"}
  - {at: "08:02", post: szajol, do: line-grant, train: "7210"}
  - {at: "08:05", post: szajol, do: train-renumbered, train: "7210", new_train: "17210"}
  - {at: "08:05", post: mezotur, do: train-renumbered, train: "7210", new_train: "17210"}
  - {at: "08:10", post: mezotur, do: line-grant, train: "7212"}  # 11
  - {at: "08:30", post: mezotur, do: arrival-report, train: "17210"}
  - {at: "08:30", post: szajol, do: arrival-report, train: "17210"}
  - {at: "08:31", post: mezotur, do: line-grant, train: "7212"}
  - {at: "08:31", post: szajol, do: line-grant, train: "7212"}
expect:
  stopped: [11]
  not_warned: all
  no_findings: [{}]
