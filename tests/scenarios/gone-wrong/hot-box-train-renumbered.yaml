# The hold stays with the train under its new number, and is released under it (hot-box 5.3).
date: 2026-06-02
until: "09:37"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:01", post: szajol, do: hot-box-alarm, train: "45211", level: yellow, axle: 12}  # 3
  - {at: "08:01", post: szajol, do: stop-order, train: "45211", where: tiszatenyo-entry, how: signals}
  - {at: "08:02", post: szajol, do: alarm-notice, train: "45211", where: tiszatenyo-entry}
  - {at: "08:03", post: szajol, do: alarm-crew-told, train: "45211"}
  - {at: "08:08", post: szajol, do: train-time, train: "45211", event: arrival}
  - {at: "08:10", post: szajol, do: train-renumbered, train: "45211", new_train: "45212"}
  - {at: "08:11", post: mezotur, do: line-grant, train: "45212"}  # 9
  - {at: "09:11", post: szajol, do: oral-order, train: "45212", to: mezotur, purpose: departure, text: Indulhat.}  # 10
  - {at: "09:30", post: szajol, do: vehicle-examined, train: "45212", verdict: fit}
  - {at: "09:35", post: szajol, do: ready-report, train: "45212"}
  - {at: "09:36", post: szajol, do: alarm-release, train: "45212"}
  - {at: "09:37", post: mezotur, do: line-grant, train: "45212"}
  - {at: "09:37", post: szajol, do: line-grant, train: "45212"}
expect:
  stopped: [9, 10]
  not_warned: all
  no_findings: [{}]
