# Kétpó–Mezőtúr is repaired a track at a time, and Tiszatenyő–Kétpó stays failed until its own
# tracks are restored (13.7).
date: 2026-06-02
until: "08:35"
steps:
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: szajol, do: block-failure, section: tiszatenyo-mezotur, track: both, report_back: true}
  - {at: "08:00", post: mezotur, do: block-failure, section: tiszatenyo-mezotur, track: both, report_back: true}
  - {at: "08:10", post: szajol, do: block-restored, section: ketpo-mezotur, track: right}
  - {at: "08:10", post: mezotur, do: block-restored, section: ketpo-mezotur, track: right}
  - {at: "08:12", post: szajol, do: block-restored, section: ketpo-mezotur, track: left}
  - {at: "08:12", post: mezotur, do: block-restored, section: ketpo-mezotur, track: left}
  - {at: "08:15", post: szajol, do: line-grant, train: "7211", with: mezotur}
  - {at: "08:15", post: mezotur, do: line-grant, train: "7211"}
  - {at: "08:16", post: szajol, do: line-grant, train: "7213", with: mezotur}  # 11
  - {at: "08:16", post: mezotur, do: line-grant, train: "7213"}
  - {at: "08:17", post: mezotur, do: line-grant, train: "7210"}
  - {at: "08:17", post: szajol, do: line-grant, train: "7210"}
  - {at: "08:18", post: mezotur, do: line-grant, train: "7212"}  # 15
  - {at: "08:20", post: szajol, do: block-restored, section: tiszatenyo-mezotur, track: right}
  - {at: "08:20", post: mezotur, do: block-restored, section: tiszatenyo-mezotur, track: right}
  - {at: "08:21", post: mezotur, do: line-grant, train: "7212"}
  - {at: "08:21", post: szajol, do: line-grant, train: "7212"}
  - {at: "08:22", post: szajol, do: block-restored, section: tiszatenyo-ketpo, track: left}
  - {at: "08:22", post: mezotur, do: block-restored, section: tiszatenyo-ketpo, track: left}
  - {at: "08:23", post: szajol, do: line-grant, train: "7215", with: mezotur}
  - {at: "08:23", post: mezotur, do: line-grant, train: "7215"}
expect:
  stopped: [15]
  warned: [11]
  not_warned: all
  no_findings: [{}]
