# A speed restriction is logged at both ends and by the attendant. Crews on its track are told,
# unless the daily list has it (3.2, 11.2).
date: 2026-06-02
until: "08:08"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:00", post: tiszatenyo, do: shift-begin}
  - {at: "08:00", post: tiszatenyo, do: station-walk}
  - {at: "08:00", post: szajol, do: station-walk}
  - {at: "08:01", post: mezotur, do: speed-restriction, section: ketpo-mezotur, line_track: left, speed: 40}
  - {at: "08:01", post: szajol, do: speed-restriction, section: ketpo-mezotur, line_track: left, speed: 40}
  - {at: "08:01", post: tiszatenyo, do: speed-restriction, section: ketpo-mezotur, line_track: left, speed: 40}
  - {at: "08:02", post: szajol, do: speed-restriction, section: szajol-tiszatenyo, speed: 60, in_daily_list: true}
  - {at: "08:02", post: tiszatenyo, do: speed-restriction, section: szajol-tiszatenyo, speed: 60, in_daily_list: true}
  - {at: "08:05", post: szajol, do: line-request, train: "7210", with: mezotur}
  - {at: "08:05", post: mezotur, do: line-request, train: "7210"}
  - {at: "08:06", post: mezotur, do: line-request, train: "7211"}  # 13
  - {at: "08:06", post: szajol, do: line-request, train: "7211"}
  - {at: "08:07", post: szajol, do: speed-restriction-lifted, section: ketpo-mezotur}
  - {at: "08:07", post: mezotur, do: speed-restriction-lifted, section: ketpo-mezotur}
  - {at: "08:07", post: tiszatenyo, do: speed-restriction-lifted, section: ketpo-mezotur}
  - {at: "08:08", post: mezotur, do: line-request, train: "7213"}
  - {at: "08:08", post: szajol, do: line-request, train: "7213"}
expect:
  stopped: []
  warned: [13]
  not_warned: all
  no_findings: [{}]
