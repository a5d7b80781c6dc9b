# A possession closes its own track of its own section, except to a work train (5).
date: 2026-03-02
until: "07:00"
steps:
  - {at: "06:00", post: nyugat, do: shift-begin}
  - {at: "06:02", post: nyugat, do: possession-begin, section: villa-kelet, line_track: right}
  - {at: "06:03", post: nyugat, do: departure-permit, train: 10, from: nyugat, to: kelet}
  - {at: "06:04", post: nyugat, do: departure-permit, train: 11, from: kelet, to: nyugat, wrong_track: true}
  - {at: "06:05", post: nyugat, do: departure-permit, train: 20, from: nyugat, to: banya}
  - {at: "06:06", post: nyugat, do: arrival-report, train: 20, place: banya}
  - {at: "06:07", post: nyugat, do: departure-permit, train: 11, from: kelet, to: nyugat}
  - {at: "06:08", post: nyugat, do: arrival-report, train: 11, place: nyugat}
  - {at: "06:09", post: nyugat, do: departure-permit, train: 10, from: nyugat, to: kelet, wrong_track: true}
  - {at: "06:10", post: nyugat, do: arrival-report, train: 10, place: kelet}
  - {at: "06:11", post: nyugat, do: ready-report, train: 30}
  - {at: "06:12", post: nyugat, do: departure-permit, train: 30, from: nyugat, to: kelet, work_train: true}
  - {at: "06:13", post: nyugat, do: arrival-report, train: 30, place: kelet}
  - {at: "06:14", post: nyugat, do: possession-end, section: villa-kelet, line_track: right}
  - {at: "06:15", post: nyugat, do: departure-permit, train: 12, from: nyugat, to: kelet}
expect:
  stopped: [3, 4]
  not_warned: all
  guards:
    3: [track-closed]
    4: [track-closed]
  no_findings: [{}]
