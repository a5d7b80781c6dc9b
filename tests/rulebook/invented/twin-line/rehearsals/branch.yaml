# The branch has one track, and its trains share the main line as far as the junction (3).
date: 2026-03-02
until: "07:00"
steps:
  - {at: "06:00", post: nyugat, do: shift-begin}
  - {at: "06:02", post: nyugat, do: departure-permit, train: 20, from: nyugat, to: banya}
  - {at: "06:03", post: nyugat, do: departure-permit, train: 21, from: banya, to: nyugat}
  - {at: "06:04", post: nyugat, do: departure-permit, train: 10, from: nyugat, to: kelet}
  - {at: "06:05", post: nyugat, do: departure-permit, train: 11, from: kelet, to: nyugat}
  - {at: "06:06", post: nyugat, do: passing-report, train: 20, place: villa}
  - {at: "06:07", post: nyugat, do: departure-permit, train: 10, from: nyugat, to: kelet}
  - {at: "06:08", post: nyugat, do: arrival-report, train: 20, place: banya}
  # The branch is free, but train 11 holds the left track.
  - {at: "06:09", post: nyugat, do: departure-permit, train: 21, from: banya, to: nyugat}
  - {at: "06:10", post: nyugat, do: arrival-report, train: 11, place: nyugat}
  - {at: "06:11", post: nyugat, do: departure-permit, train: 21, from: banya, to: nyugat}
expect:
  stopped: [3, 4, 9]
  not_warned: all
  guards:
    3: [track-occupied]
    4: [track-occupied]
    9: [track-occupied]
  no_findings: [{}]
