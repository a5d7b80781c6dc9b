# With the right track restored, odd trains on the left and even ones on the wrong track still wait
# for a report (13.7).
date: 2026-06-02
until: "08:32"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:01", post: szajol, do: block-failure, section: ketpo-mezotur, track: both, report_back: true}  # 3
  - {at: "08:01", post: mezotur, do: block-failure, section: ketpo-mezotur, track: both, report_back: true}
  - {at: "08:01", post: szajol, do: fault, equipment: térközbiztosító berendezés, kind: block, effect: unusable}
  - {at: "08:10", post: szajol, do: block-restored, section: ketpo-mezotur, track: right}
  - {at: "08:10", post: mezotur, do: block-restored, section: ketpo-mezotur, track: right}
  - {at: "08:12", post: szajol, do: line-grant, train: "7211", with: mezotur}
  - {at: "08:12", post: mezotur, do: line-grant, train: "7211"}
  - {at: "08:14", post: szajol, do: line-grant, train: "7213", with: mezotur}  # 10
  - {at: "08:30", post: mezotur, do: line-grant, train: "7210", wrong_track: true}  # 11
  - {at: "08:31", post: mezotur, do: line-grant, train: "7210"}
  - {at: "08:31", post: szajol, do: line-grant, train: "7210"}
  - {at: "08:32", post: mezotur, do: line-grant, train: "7212"}
  - {at: "08:32", post: szajol, do: line-grant, train: "7212"}
expect:
  stopped: [10, 11]
  not_warned: all
  no_findings: [{kind: rule-breach}, {kind: mismatch}, {kind: missing-counter-entry}]
