# Cancelling a train does not stand in for its examination (hot-box 5.3).
date: 2026-06-02
until: "08:20"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:01", post: szajol, do: hot-box-alarm, train: "45211", level: yellow, axle: 12}  # 2
  - {at: "08:01", post: szajol, do: stop-order, train: "45211", where: szajol, how: signals}
  - {at: "08:02", post: szajol, do: alarm-notice, train: "45211", where: szajol}
  - {at: "08:03", post: szajol, do: alarm-crew-told, train: "45211"}
  - {at: "08:05", post: szajol, do: driver-check-in, train: "45211"}
  - {at: "08:10", post: szajol, do: train-cancelled, train: "45211"}
  - {at: "08:20", post: szajol, do: oral-order, train: "45211", to: mezotur, purpose: departure, text: Indulhat.}  # 8
expect:
  stopped: [8]
  not_warned: all
  no_findings: [{}]
