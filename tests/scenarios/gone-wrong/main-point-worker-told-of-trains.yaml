# Szajol is reminded once for each train that passes the point worker (4.2).
date: 2026-06-02
until: "08:09"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:00", post: martfu, do: shift-begin}
  - {at: "08:01", post: szajol, do: point-work-permit, place: ketpo, until: "09:00"}
  - {at: "08:05", post: szajol, do: line-request, train: "7210", with: mezotur}  # 5
  - {at: "08:05", post: mezotur, do: line-request, train: "7210"}
  - {at: "08:06", post: mezotur, do: line-grant, train: "7210"}
  - {at: "08:06", post: szajol, do: line-grant, train: "7210"}
  - {at: "08:07", post: mezotur, do: line-request, train: "7211"}
  - {at: "08:07", post: szajol, do: line-request, train: "7211"}
  - {at: "08:08", post: szajol, do: line-grant, train: "7211", with: mezotur}  # 11
  - {at: "08:08", post: mezotur, do: line-grant, train: "7211"}
  - {at: "08:09", post: szajol, do: line-grant, train: "37311", with: martfu}
  - {at: "08:09", post: martfu, do: line-grant, train: "37311"}
expect:
  stopped: []
  warned: [5, 11]
  not_warned: all
  no_findings: [{}]
