# Without the first train's arrival, the second was sent onto an occupied track (3).
date: 2026-03-02
until: "07:00"
steps:
  - {at: "06:00", post: nyugat, do: shift-begin}
  - {at: "06:02", post: nyugat, do: departure-permit, train: 10, from: nyugat, to: kelet}
  - {at: "06:03", post: nyugat, do: arrival-report, train: 10, place: kelet}
  - {at: "06:04", post: nyugat, do: departure-permit, train: 12, from: nyugat, to: kelet}
  - {at: "06:05", post: nyugat, do: void, step: 3, reason: téves bejegyzés}
expect:
  stopped: []
  not_warned: all
  findings: [{kind: rule-breach, post: nyugat, open: true}]
