# Each track takes one train at a time, whatever runs on the other (3).
date: 2026-03-02
until: "07:00"
steps:
  - {at: "06:00", post: nyugat, do: shift-begin}
  - {at: "06:02", post: nyugat, do: departure-permit, train: 10, from: nyugat, to: kelet}
  - {at: "06:03", post: nyugat, do: departure-permit, train: 11, from: kelet, to: nyugat}
  - {at: "06:04", post: nyugat, do: departure-permit, train: 12, from: nyugat, to: kelet}
  - {at: "06:05", post: nyugat, do: departure-permit, train: 13, from: kelet, to: nyugat}
  - {at: "06:06", post: nyugat, do: passing-report, train: 10, place: villa}
  # Train 10 has left the first stretch, but not the second.
  - {at: "06:07", post: nyugat, do: departure-permit, train: 12, from: nyugat, to: kelet}
  - {at: "06:08", post: nyugat, do: departure-permit, train: 12, from: nyugat, to: villa}
  - {at: "06:09", post: nyugat, do: departure-permit, train: 13, from: kelet, to: villa}
  - {at: "06:10", post: nyugat, do: arrival-report, train: 11, place: nyugat}
  - {at: "06:11", post: nyugat, do: departure-permit, train: 13, from: kelet, to: nyugat}
expect:
  stopped: [4, 5, 7, 9]
  not_warned: all
  guards:
    4: [track-occupied]
    5: [track-occupied]
    7: [track-occupied]
    9: [track-occupied]
  no_findings: [{}]
