# After a yellow alarm the train enters the station, and leaves only after its examination, a ready
# report and its release (hot-box 5.1, 5.3).
date: 2026-06-02
until: "08:37"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:01", post: szajol, do: hot-box-alarm, train: "45211", level: yellow, axle: 12}  # 2
  - {at: "08:01", post: szajol, do: stop-order, train: "45211", where: tiszatenyo-entry, how: signals}
  - {at: "08:02", post: szajol, do: alarm-notice, train: "45211", where: tiszatenyo-entry}
  - {at: "08:03", post: szajol, do: alarm-crew-told, train: "45211"}
  - {at: "08:05", post: szajol, do: oral-order, train: "45211", purpose: entry, text: Bejárhat.}
  - {at: "08:08", post: szajol, do: train-time, train: "45211", event: arrival}
  - {at: "08:10", post: szajol, do: ready-report, train: "45211"}
  - {at: "08:11", post: szajol, do: oral-order, train: "45211", to: mezotur, purpose: departure, text: Indulhat.}  # 9
  - {at: "08:30", post: szajol, do: vehicle-examined, train: "45211", verdict: fit}
  - {at: "08:31", post: szajol, do: oral-order, train: "45211", to: mezotur, purpose: departure, text: Indulhat.}  # 11
  - {at: "08:32", post: szajol, do: alarm-release, train: "45211"}  # 12
  - {at: "08:35", post: szajol, do: ready-report, train: "45211"}
  - {at: "08:36", post: szajol, do: alarm-release, train: "45211"}
  - {at: "08:37", post: szajol, do: oral-order, train: "45211", to: mezotur, purpose: departure, text: Indulhat.}
expect:
  stopped: [9, 11, 12]
  not_warned: all
  no_findings: [{}]
