# The common entries for a day that goes wrong free just what they should (3).
date: 2026-03-02
until: "07:00"
steps:
  - {at: "06:00", post: nyugat, do: shift-begin}
  - {at: "06:02", post: nyugat, do: departure-permit, train: 10, from: nyugat, to: kelet}
  - {at: "06:03", post: nyugat, do: train-cancelled, train: 10}
  - {at: "06:04", post: nyugat, do: departure-permit, train: 12, from: nyugat, to: kelet}
  - {at: "06:05", post: nyugat, do: train-failed, train: 12, from: villa, to: kelet}
  - {at: "06:06", post: nyugat, do: departure-permit, train: 14, from: nyugat, to: kelet}
  - {at: "06:07", post: nyugat, do: departure-permit, train: 11, from: kelet, to: nyugat}
  - {at: "06:08", post: nyugat, do: departure-permit, train: 20, from: nyugat, to: banya}
  - {at: "06:09", post: nyugat, do: arrival-report, train: 20, place: banya}
  - {at: "06:10", post: nyugat, do: departure-permit, train: 40, from: nyugat, to: kelet, rescue: true}
expect:
  stopped: [6]
  not_warned: all
  guards:
    6: [track-blocked]
  no_findings: [{}]
