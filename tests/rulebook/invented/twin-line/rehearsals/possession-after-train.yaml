# The other order: a train that is under way stops a possession of its track (5).
date: 2026-03-02
until: "07:00"
steps:
  - {at: "06:00", post: nyugat, do: shift-begin}
  - {at: "06:02", post: nyugat, do: departure-permit, train: 20, from: nyugat, to: banya}
  - {at: "06:03", post: nyugat, do: possession-begin, section: nyugat-villa, line_track: right}
  # The branch has only one track, whichever is named.
  - {at: "06:04", post: nyugat, do: possession-begin, section: villa-banya, line_track: left}
  - {at: "06:05", post: nyugat, do: possession-begin, section: nyugat-villa, line_track: left}
  - {at: "06:06", post: nyugat, do: passing-report, train: 20, place: villa}
  - {at: "06:07", post: nyugat, do: possession-begin, section: nyugat-villa, line_track: right}
  - {at: "06:08", post: nyugat, do: arrival-report, train: 20, place: banya}
  - {at: "06:09", post: nyugat, do: possession-begin, section: villa-banya, line_track: left}
expect:
  stopped: [3, 4]
  not_warned: all
  guards:
    3: [track-closed]
    4: [track-closed]
  no_findings: [{}]
