# The line to Martfű is single, and worked at station distance. A train that turns round at
# Tiszatenyő draws no warning (1.3.1).
date: 2026-06-02
until: "08:22"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: martfu, do: shift-begin}
  - {at: "08:02", post: szajol, do: line-grant, train: "37311", with: martfu}
  - {at: "08:02", post: martfu, do: line-grant, train: "37311"}
  - {at: "08:20", post: martfu, do: line-grant, train: "37312"}
  - {at: "08:20", post: szajol, do: line-grant, train: "37312"}
  - {at: "08:22", post: szajol, do: line-grant, train: "37313", with: martfu}  # 7
  - {at: "08:22", post: martfu, do: line-grant, train: "37313"}
expect:
  stopped: []
  warned: [7]
  not_warned: all
  no_findings: [{}]
