# A red alarm calls for an examination where the train stops, and a passing logged before the
# release is a breach (hot-box 5.2, 5.3).
date: 2026-06-02
until: "08:08"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:01", post: szajol, do: hot-box-alarm, train: "45211", level: red, axle: 12}  # 2
  - {at: "08:01", post: szajol, do: stop-order, train: "45211", where: tiszatenyo-entry, how: signals}
  - {at: "08:02", post: szajol, do: alarm-notice, train: "45211", where: tiszatenyo-entry}
  - {at: "08:03", post: szajol, do: alarm-crew-told, train: "45211"}
  - {at: "08:05", post: szajol, do: oral-order, train: "45211", purpose: entry, text: Bejárhat.}  # 6
  - {at: "08:08", post: szajol, do: train-time, train: "45211", event: passing}
expect:
  stopped: []
  warned: [6]
  not_warned: all
  findings:
    - {kind: rule-breach, post: szajol, duty: train-time, open: true}
