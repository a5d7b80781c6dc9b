# The alarm is all that the books know of the train when it gets its new number. It stays held (hot-
# box 5.3).
date: 2026-06-02
until: "10:37"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:01", post: szajol, do: hot-box-alarm, train: "45211", level: yellow, axle: 12}  # 3
  - {at: "08:01", post: szajol, do: stop-order, train: "45211", where: szajol, how: signals}
  - {at: "08:02", post: szajol, do: alarm-notice, train: "45211", where: szajol}
  - {at: "08:03", post: szajol, do: alarm-crew-told, train: "45211"}
  - {at: "08:10", post: szajol, do: train-renumbered, train: "45211", new_train: "45212"}
  - {at: "10:11", post: mezotur, do: line-grant, train: "45212"}  # 8
  - {at: "10:30", post: szajol, do: vehicle-examined, train: "45212", verdict: fit}
  - {at: "10:35", post: szajol, do: ready-report, train: "45212"}
  - {at: "10:36", post: szajol, do: alarm-release, train: "45212"}
  - {at: "10:37", post: mezotur, do: line-grant, train: "45212"}
  - {at: "10:37", post: szajol, do: line-grant, train: "45212"}
expect:
  stopped: [8]
  not_warned: all
  no_findings: [{}]
