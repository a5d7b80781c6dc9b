# Tiszatenyő–Mezőtúr fails on both tracks. The right one is repaired a half at a time, and is then
# worked by block again. The left one stays failed (13.7).
date: 2026-06-02
until: "08:47"
steps:
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: szajol, do: block-failure, section: tiszatenyo-mezotur, track: both, report_back: true}
  - {at: "08:00", post: mezotur, do: block-failure, section: tiszatenyo-mezotur, track: both, report_back: true}
  - {at: "08:20", post: szajol, do: block-restored, section: ketpo-mezotur, track: right}
  - {at: "08:20", post: mezotur, do: block-restored, section: ketpo-mezotur, track: right}
  - {at: "08:22", post: szajol, do: block-restored, section: tiszatenyo-ketpo, track: right}
  - {at: "08:22", post: mezotur, do: block-restored, section: tiszatenyo-ketpo, track: right}
  - {at: "08:25", post: mezotur, do: line-grant, train: "7210"}
  - {at: "08:25", post: szajol, do: line-grant, train: "7210"}
  - {at: "08:30", post: mezotur, do: line-grant, train: "7212"}
  - {at: "08:30", post: szajol, do: line-grant, train: "7212"}
  - {at: "08:31", post: szajol, do: line-grant, train: "7211", with: mezotur}
  - {at: "08:31", post: mezotur, do: line-grant, train: "7211"}
  - {at: "08:35", post: szajol, do: line-grant, train: "7213", with: mezotur}  # 15
expect:
  stopped: [15]
  not_warned: all
  no_findings: [{}]
