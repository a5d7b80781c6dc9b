# A train on the wrong track meets those of the other direction, in either order (3).
date: 2026-03-02
until: "07:00"
steps:
  - {at: "06:00", post: nyugat, do: shift-begin}
  - {at: "06:02", post: nyugat, do: departure-permit, train: 11, from: kelet, to: nyugat}
  - {at: "06:03", post: nyugat, do: departure-permit, train: 10, from: nyugat, to: kelet, wrong_track: true}
  - {at: "06:04", post: nyugat, do: arrival-report, train: 11, place: nyugat}
  - {at: "06:05", post: nyugat, do: departure-permit, train: 10, from: nyugat, to: kelet, wrong_track: true}
  - {at: "06:06", post: nyugat, do: departure-permit, train: 13, from: kelet, to: nyugat}
  # Its own track is free.
  - {at: "06:07", post: nyugat, do: departure-permit, train: 12, from: nyugat, to: kelet}
expect:
  stopped: [3, 6]
  not_warned: all
  guards:
    3: [track-occupied]
    6: [track-occupied]
  no_findings: [{}]
