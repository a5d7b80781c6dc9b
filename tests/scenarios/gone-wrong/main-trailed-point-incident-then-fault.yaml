# Until the fault book names the trailed point, a departure is warned. After that it is stopped
# until the point is clamped (14.1).
date: 2026-06-02
until: "09:00"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:01", post: szajol, do: incident, kind: point-trailed, place: tiszatenyo, text: a 3. sz. váltót felvágták}
  - {at: "08:02", post: szajol, do: oral-order, train: "7210", to: mezotur, purpose: departure, text: Indulhat.}  # 3
  - {at: "08:04", post: szajol, do: fault, asset: tiszatenyo-point-3, kind: point-trailed}
  - {at: "08:05", post: szajol, do: oral-order, train: "7212", to: mezotur, purpose: departure, text: Indulhat.}  # 5
  - {at: "08:20", post: szajol, do: point-clamped, point: 3}
  - {at: "08:21", post: szajol, do: oral-order, train: "7212", to: mezotur, purpose: departure, text: Indulhat.}
expect:
  stopped: [5]
  warned: [3]
  not_warned: all
  no_findings: [{}]
