# When the number in an alarm is corrected, the hold moves to the right train (hot-box 5.3).
date: 2026-06-02
until: "08:04"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:01", post: szajol, do: hot-box-alarm, train: "45211", level: yellow, axle: 12}  # 2
  - {at: "08:02", post: szajol, do: correct, step: 2, train: "45213", reason: téves vonatszám}
  - {at: "08:03", post: szajol, do: oral-order, train: "45211", to: mezotur, purpose: departure, text: Indulhat.}
  - {at: "08:04", post: szajol, do: oral-order, train: "45213", to: mezotur, purpose: departure, text: Indulhat.}  # 5
expect:
  stopped: [5]
  not_warned: all
  no_findings: [{}]
