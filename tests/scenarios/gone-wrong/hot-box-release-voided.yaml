# A release that is struck out puts the hold back (hot-box 5.3).
date: 2026-06-02
until: "08:40"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:01", post: szajol, do: hot-box-alarm, train: "45211", level: yellow, axle: 12}  # 2
  - {at: "08:01", post: szajol, do: stop-order, train: "45211", where: szajol, how: signals}
  - {at: "08:02", post: szajol, do: alarm-notice, train: "45211", where: szajol}
  - {at: "08:03", post: szajol, do: alarm-crew-told, train: "45211"}
  - {at: "08:30", post: szajol, do: vehicle-examined, train: "45211", verdict: fit}
  - {at: "08:35", post: szajol, do: ready-report, train: "45211"}
  - {at: "08:36", post: szajol, do: alarm-release, train: "45211"}  # 8
  - {at: "08:37", post: szajol, do: void, step: 8, reason: tévedés}
  - {at: "08:40", post: szajol, do: oral-order, train: "45211", to: mezotur, purpose: departure, text: Indulhat.}  # 10
expect:
  stopped: [10]
  not_warned: all
  no_findings: [{}]
