# Trains that ran on the sound track hours ago do not hold it when it fails too (13.7).
date: 2026-06-02
until: "11:05"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:01", post: szajol, do: block-failure, section: ketpo-mezotur, track: right, report_back: true}  # 3
  - {at: "08:01", post: mezotur, do: block-failure, section: ketpo-mezotur, track: right, report_back: true}
  - {at: "08:01", post: szajol, do: fault, equipment: térközbiztosító berendezés, kind: block, effect: unusable}
  - {at: "08:10", post: szajol, do: line-grant, train: "7211", with: mezotur}
  - {at: "08:10", post: mezotur, do: line-grant, train: "7211"}
  - {at: "11:00", post: szajol, do: block-failure, section: ketpo-mezotur, track: left}
  - {at: "11:00", post: mezotur, do: block-failure, section: ketpo-mezotur, track: left}
  - {at: "11:05", post: szajol, do: line-grant, train: "7213", with: mezotur}
  - {at: "11:05", post: mezotur, do: line-grant, train: "7213"}
expect:
  stopped: []
  not_warned: all
  no_findings: [{}]
