# AS 42 lies where no grant is asked, but trains to and from Mezőtúr pass it (5.2, appendix 1.3).
date: 2026-06-02
until: "08:07"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:01", post: szajol, do: fault, asset: as-42, effect: unusable}
  - {at: "08:05", post: szajol, do: line-request, train: "7210", with: mezotur}  # 4
  - {at: "08:05", post: mezotur, do: line-request, train: "7210"}
  - {at: "08:06", post: mezotur, do: line-grant, train: "7210"}
  - {at: "08:06", post: szajol, do: line-grant, train: "7210"}
  - {at: "08:07", post: szajol, do: line-grant, train: "7211", with: mezotur}  # 8
  - {at: "08:07", post: mezotur, do: line-grant, train: "7211"}
expect:
  stopped: []
  warned: [4, 8]
  not_warned: all
  no_findings: [{}]
