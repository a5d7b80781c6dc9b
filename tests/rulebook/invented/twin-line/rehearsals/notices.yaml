# A crew must be told of each restriction on its own track (6).
date: 2026-03-02
until: "07:00"
steps:
  - {at: "06:00", post: nyugat, do: shift-begin}
  - {at: "06:02", post: nyugat, do: speed-restriction, section: villa-kelet, line_track: right, speed: 20}
  - {at: "06:03", post: nyugat, do: speed-restriction, section: villa-banya, speed: 10}
  - {at: "06:04", post: nyugat, do: departure-permit, train: 11, from: kelet, to: nyugat}
  - {at: "06:05", post: nyugat, do: arrival-report, train: 11, place: nyugat}
  - {at: "06:06", post: nyugat, do: departure-permit, train: 10, from: nyugat, to: kelet}
  - {at: "06:07", post: nyugat, do: arrival-report, train: 10, place: kelet}
  - {at: "06:08", post: nyugat, do: departure-permit, train: 13, from: kelet, to: nyugat, wrong_track: true}
  - {at: "06:09", post: nyugat, do: arrival-report, train: 13, place: nyugat}
  - {at: "06:10", post: nyugat, do: crew-notice, train: 12, tells: [2]}
  - {at: "06:11", post: nyugat, do: departure-permit, train: 12, from: nyugat, to: kelet}
  - {at: "06:12", post: nyugat, do: arrival-report, train: 12, place: kelet}
  # The crew for the branch is told of the wrong one.
  - {at: "06:13", post: nyugat, do: crew-notice, train: 20, tells: [2]}
  - {at: "06:14", post: nyugat, do: departure-permit, train: 20, from: nyugat, to: banya}
  - {at: "06:15", post: nyugat, do: arrival-report, train: 20, place: banya}
  - {at: "06:16", post: nyugat, do: speed-restriction-lifted, section: villa-banya}
  - {at: "06:17", post: nyugat, do: departure-permit, train: 21, from: banya, to: nyugat}
expect:
  stopped: []
  warned: [6, 8, 14]
  not_warned: all
  guards:
    6: [crew-told]
    8: [crew-told]
    14: [crew-told]
  no_findings: [{}]
