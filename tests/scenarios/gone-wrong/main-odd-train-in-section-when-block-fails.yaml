# An odd train granted before the failure holds Kétpó–Mezőtúr, however long it takes, until Szajol
# reports it beyond (8.3, 13.7).
date: 2026-06-02
until: "08:52"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:00", post: szajol, do: line-grant, train: "7211", with: mezotur}
  - {at: "08:00", post: mezotur, do: line-grant, train: "7211"}
  - {at: "08:04", post: szajol, do: block-failure, section: ketpo-mezotur, track: both, report_back: true}  # 5
  - {at: "08:04", post: mezotur, do: block-failure, section: ketpo-mezotur, track: both, report_back: true}
  - {at: "08:04", post: szajol, do: fault, equipment: térközbiztosító berendezés, kind: block, effect: unusable}
  - {at: "08:06", post: szajol, do: line-grant, train: "7213", with: mezotur}  # 8
  - {at: "08:50", post: szajol, do: line-grant, train: "7213", with: mezotur}  # 9
  - {at: "08:51", post: szajol, do: arrival-report, train: "7211", place: ketpo, with: mezotur}
  - {at: "08:51", post: mezotur, do: arrival-report, train: "7211", place: ketpo}
  - {at: "08:52", post: szajol, do: line-grant, train: "7213", with: mezotur}
  - {at: "08:52", post: mezotur, do: line-grant, train: "7213"}
expect:
  stopped: [8, 9]
  not_warned: all
  no_findings: [{kind: rule-breach}, {kind: mismatch}, {kind: missing-counter-entry}]
