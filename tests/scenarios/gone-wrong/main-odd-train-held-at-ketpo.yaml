# With Tiszatenyő–Kétpó failed, an odd train may come up to Kétpó, and passes its signal only once
# the one ahead is in (13.7).
date: 2026-06-02
until: "08:29"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:01", post: szajol, do: block-failure, section: tiszatenyo-ketpo, track: both, report_back: true}  # 3
  - {at: "08:01", post: mezotur, do: block-failure, section: tiszatenyo-ketpo, track: both, report_back: true}
  - {at: "08:01", post: szajol, do: fault, equipment: térközbiztosító berendezés, kind: block, effect: unusable}
  - {at: "08:01", post: mezotur, do: order-delivered, train: "7211"}
  - {at: "08:01", post: mezotur, do: order-delivered, train: "7213"}
  - {at: "08:02", post: szajol, do: line-grant, train: "7211", with: mezotur}
  - {at: "08:02", post: mezotur, do: line-grant, train: "7211"}
  - {at: "08:10", post: szajol, do: line-grant, train: "7213", with: mezotur}  # 10
  - {at: "08:10", post: mezotur, do: line-grant, train: "7213"}
  - {at: "08:12", post: szajol, do: oral-order, train: "7211", at_ketpo: true, purpose: entry, text: Bejárhat.}
  - {at: "08:20", post: szajol, do: oral-order, train: "7213", at_ketpo: true, purpose: entry, text: Bejárhat.}  # 13
  - {at: "08:28", post: szajol, do: train-time, train: "7211", event: passing}
  - {at: "08:29", post: szajol, do: oral-order, train: "7213", at_ketpo: true, purpose: entry, text: Bejárhat.}
expect:
  stopped: [13]
  warned: [10]
  not_warned: all
  no_findings: [{}]
