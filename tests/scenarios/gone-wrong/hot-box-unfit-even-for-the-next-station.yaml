# Leave to run to the next station ends when the vehicle is found unfit (hot-box 5.2).
date: 2026-06-02
until: "08:28"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:01", post: szajol, do: hot-box-alarm, train: "45211", level: red, axle: 12}
  - {at: "08:01", post: szajol, do: stop-order, train: "45211", where: tiszatenyo-entry, how: signals}
  - {at: "08:02", post: szajol, do: alarm-notice, train: "45211", where: tiszatenyo-entry}
  - {at: "08:03", post: szajol, do: alarm-crew-told, train: "45211"}
  - {at: "08:10", post: szajol, do: vehicle-examined, train: "45211", verdict: next-station}
  - {at: "08:12", post: szajol, do: vehicle-examined, train: "45211", verdict: unfit}
  - {at: "08:16", post: szajol, do: oral-order, train: "45211", purpose: entry, text: Bejárhat.}  # 8
expect:
  stopped: []
  warned: [8]
  not_warned: all
  no_findings: [{}]
