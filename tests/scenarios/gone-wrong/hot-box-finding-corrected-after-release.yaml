# The finding was mistyped, and is corrected to unfit after the release. The train is held again
# (hot-box 5.1), and its release is a breach (5.3).
date: 2026-06-02
until: "08:28"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:01", post: szajol, do: hot-box-alarm, train: "45211", level: yellow, axle: 12}
  - {at: "08:01", post: szajol, do: stop-order, train: "45211", where: szajol, how: signals}
  - {at: "08:02", post: szajol, do: alarm-notice, train: "45211", where: szajol}
  - {at: "08:03", post: szajol, do: alarm-crew-told, train: "45211"}
  - {at: "08:10", post: szajol, do: vehicle-examined, train: "45211", verdict: fit}
  - {at: "08:12", post: szajol, do: ready-report, train: "45211"}
  - {at: "08:13", post: szajol, do: alarm-release, train: "45211"}
  - {at: "08:14", post: szajol, do: correct, step: 6, verdict: unfit}
  - {at: "08:16", post: szajol, do: oral-order, train: "45211", purpose: departure, to: mezotur, text: Indulhat.}  # 10
expect:
  stopped: [10]
  warned: [9]
  not_warned: all
  findings: [{kind: rule-breach, duty: vehicle-examined}]
  no_findings: [{kind: overdue}, {kind: missing-counter-entry}, {kind: mismatch}]
