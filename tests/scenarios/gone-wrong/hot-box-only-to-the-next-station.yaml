# After a red alarm the crew lets the train run only to the next station. There it needs a further
# examination and a new ready report (hot-box 5.2, 5.3).
date: 2026-06-02
until: "09:36"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:01", post: szajol, do: hot-box-alarm, train: "45211", level: red, axle: 12}  # 2
  - {at: "08:01", post: szajol, do: stop-order, train: "45211", where: tiszatenyo-entry, how: signals}
  - {at: "08:02", post: szajol, do: alarm-notice, train: "45211", where: tiszatenyo-entry}
  - {at: "08:03", post: szajol, do: alarm-crew-told, train: "45211"}
  - {at: "08:15", post: szajol, do: vehicle-examined, train: "45211", verdict: next-station}
  - {at: "08:16", post: szajol, do: ready-report, train: "45211"}
  - {at: "08:17", post: szajol, do: alarm-release, train: "45211"}
  - {at: "08:18", post: szajol, do: oral-order, train: "45211", purpose: entry, text: Bejárhat.}
  - {at: "08:22", post: szajol, do: train-time, train: "45211", event: arrival}
  - {at: "08:25", post: szajol, do: oral-order, train: "45211", to: mezotur, purpose: departure, text: Indulhat.}  # 11
  - {at: "09:00", post: szajol, do: vehicle-examined, train: "45211", verdict: unfit}
  - {at: "09:01", post: szajol, do: oral-order, train: "45211", to: mezotur, purpose: departure, text: Indulhat.}  # 13
  - {at: "09:30", post: szajol, do: vehicle-examined, train: "45211", verdict: detached}
  - {at: "09:31", post: szajol, do: oral-order, train: "45211", to: mezotur, purpose: departure, text: Indulhat.}  # 15
  - {at: "09:35", post: szajol, do: ready-report, train: "45211"}
  - {at: "09:36", post: szajol, do: oral-order, train: "45211", to: mezotur, purpose: departure, text: Indulhat.}
expect:
  stopped: [11, 13, 15]
  not_warned: all
  no_findings: [{}]
