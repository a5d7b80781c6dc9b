# A second examination finds the vehicle unfit after the release. The train waits until it is
# detached, and for a new ready report (hot-box 5.1, 5.3).
date: 2026-06-02
until: "08:45"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:01", post: szajol, do: hot-box-alarm, train: "45211", level: yellow, axle: 12}
  - {at: "08:01", post: szajol, do: stop-order, train: "45211", where: tiszatenyo-entry, how: signals}
  - {at: "08:02", post: szajol, do: alarm-notice, train: "45211", where: tiszatenyo-entry}
  - {at: "08:03", post: szajol, do: alarm-crew-told, train: "45211"}
  - {at: "08:10", post: szajol, do: vehicle-examined, train: "45211", verdict: fit}
  - {at: "08:12", post: szajol, do: ready-report, train: "45211"}
  - {at: "08:13", post: szajol, do: alarm-release, train: "45211"}
  - {at: "08:14", post: szajol, do: vehicle-examined, train: "45211", verdict: unfit}  # 9
  - {at: "08:16", post: szajol, do: oral-order, train: "45211", purpose: departure, to: mezotur, text: Indulhat.}  # 10
  - {at: "08:20", post: szajol, do: vehicle-examined, train: "45211", verdict: unfit}
  - {at: "08:30", post: szajol, do: vehicle-examined, train: "45211", verdict: detached}
  - {at: "08:31", post: szajol, do: oral-order, train: "45211", purpose: departure, to: mezotur, text: Indulhat.}  # 13
  - {at: "08:32", post: szajol, do: ready-report, train: "45211"}
  - {at: "08:33", post: szajol, do: oral-order, train: "45211", purpose: departure, to: mezotur, text: Indulhat.}
expect:
  stopped: [10, 13]
  warned: [9]
  not_warned: all
  no_findings: [{}]
