# A cancelled train is never reported ready. Its alarm is closed once the unfit vehicle has been
# detached (hot-box 5.3).
date: 2026-06-02
until: "08:42"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:01", post: szajol, do: hot-box-alarm, train: "45211", level: yellow, axle: 12}
  - {at: "08:01", post: szajol, do: stop-order, train: "45211", where: szajol, how: signals}
  - {at: "08:02", post: szajol, do: alarm-notice, train: "45211", where: szajol}
  - {at: "08:03", post: szajol, do: alarm-crew-told, train: "45211"}
  - {at: "08:20", post: szajol, do: vehicle-examined, train: "45211", verdict: unfit}
  - {at: "08:25", post: szajol, do: train-cancelled, train: "45211"}
  - {at: "08:26", post: szajol, do: alarm-release, train: "45211"}  # 8
  - {at: "08:29", post: szajol, do: vehicle-examined, train: "45211", verdict: detached}
  - {at: "08:30", post: szajol, do: alarm-release, train: "45211"}
expect:
  stopped: [8]
  not_warned: all
  no_findings: [{}]
