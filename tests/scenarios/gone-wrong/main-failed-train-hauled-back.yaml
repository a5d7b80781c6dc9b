# Under a block failure a rescue train follows the failed one and hauls it back to Tiszatenyő (8.3,
# 8.9).
date: 2026-06-02
until: "09:11"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:01", post: szajol, do: block-failure, section: tiszatenyo-mezotur, track: both, report_back: true}  # 3
  - {at: "08:01", post: mezotur, do: block-failure, section: tiszatenyo-mezotur, track: both, report_back: true}
  - {at: "08:01", post: szajol, do: fault, equipment: térközbiztosító berendezés, kind: block, effect: unusable}
  - {at: "08:01", post: szajol, do: order-delivered, train: "7210"}
  - {at: "08:02", post: mezotur, do: line-grant, train: "7210"}
  - {at: "08:02", post: szajol, do: line-grant, train: "7210"}
  - {at: "08:15", post: szajol, do: train-failed, train: "7210", from: tiszatenyo, to: ketpo}
  - {at: "08:15", post: mezotur, do: train-failed, train: "7210", from: tiszatenyo, to: ketpo}
  - {at: "08:30", post: szajol, do: order-delivered, train: "99002"}
  - {at: "08:31", post: mezotur, do: line-grant, train: "99002", rescue: true}
  - {at: "08:31", post: szajol, do: line-grant, train: "99002", rescue: true}
  - {at: "08:32", post: szajol, do: oral-order, train: "99002", rescue: true, to: mezotur, purpose: departure, text: Indulhat.}
  - {at: "08:50", post: szajol, do: train-turned-back, train: "7210", to: tiszatenyo}
  - {at: "08:50", post: mezotur, do: train-turned-back, train: "7210", to: tiszatenyo}
  - {at: "08:50", post: szajol, do: train-turned-back, train: "99002", to: tiszatenyo}
  - {at: "08:50", post: mezotur, do: train-turned-back, train: "99002", to: tiszatenyo}
  - {at: "08:55", post: mezotur, do: line-grant, train: "7212"}  # 19
  - {at: "09:10", post: szajol, do: arrival-report, train: "7210", place: tiszatenyo, with: mezotur}
  - {at: "09:10", post: mezotur, do: arrival-report, train: "7210", place: tiszatenyo}
  - {at: "09:10", post: szajol, do: arrival-report, train: "99002", place: tiszatenyo, with: mezotur}
  - {at: "09:10", post: mezotur, do: arrival-report, train: "99002", place: tiszatenyo}
  - {at: "09:11", post: mezotur, do: line-grant, train: "7212"}
  - {at: "09:11", post: szajol, do: line-grant, train: "7212"}
expect:
  stopped: [19]
  not_warned: all
  no_findings: [{}]
