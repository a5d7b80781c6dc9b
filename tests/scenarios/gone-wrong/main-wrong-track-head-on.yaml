# No train is given the wrong track against one that cannot have arrived. Later it is a warning,
# until the arrival is logged (8.1; the ban is assumed).
date: 2026-06-02
until: "08:36"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:02", post: szajol, do: line-grant, train: "7211", with: mezotur}
  - {at: "08:02", post: mezotur, do: line-grant, train: "7211"}
  - {at: "08:04", post: mezotur, do: line-grant, train: "7210", wrong_track: true}  # 5
  - {at: "08:20", post: mezotur, do: line-grant, train: "7210", wrong_track: true}  # 6
  - {at: "08:20", post: szajol, do: line-grant, train: "7210", wrong_track: true}
  - {at: "08:22", post: szajol, do: line-grant, train: "7213", with: mezotur}  # 8
  - {at: "08:35", post: mezotur, do: arrival-report, train: "7210"}
  - {at: "08:35", post: szajol, do: arrival-report, train: "7210"}
  - {at: "08:36", post: szajol, do: line-grant, train: "7213", with: mezotur}
  - {at: "08:36", post: mezotur, do: line-grant, train: "7213"}
expect:
  stopped: [5, 8]
  warned: [6]
  not_warned: all
  no_findings: [{}]
