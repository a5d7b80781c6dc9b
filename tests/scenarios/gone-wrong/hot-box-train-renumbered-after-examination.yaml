# An examination and a ready report under the old number release it under the new (hot-box 5.3).
date: 2026-06-02
until: "08:41"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:01", post: szajol, do: hot-box-alarm, train: "45211", level: yellow, axle: 12}
  - {at: "08:01", post: szajol, do: stop-order, train: "45211", where: szajol, how: signals}
  - {at: "08:02", post: szajol, do: alarm-notice, train: "45211", where: szajol}
  - {at: "08:03", post: szajol, do: alarm-crew-told, train: "45211"}
  - {at: "08:30", post: szajol, do: vehicle-examined, train: "45211", verdict: fit}
  - {at: "08:35", post: szajol, do: ready-report, train: "45211"}
  - {at: "08:38", post: szajol, do: train-renumbered, train: "45211", new_train: "45212"}
  - {at: "08:40", post: szajol, do: alarm-release, train: "45212"}
expect:
  stopped: []
  not_warned: all
  no_findings: [{}]
