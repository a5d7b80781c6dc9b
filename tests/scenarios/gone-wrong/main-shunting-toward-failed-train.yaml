# A train that failed an hour ago still stands on its track. The other track is free (6.6).
date: 2026-06-02
until: "09:34"
steps:
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:02", post: szajol, do: line-grant, train: "7211", with: mezotur}
  - {at: "08:02", post: mezotur, do: line-grant, train: "7211"}
  - {at: "08:10", post: szajol, do: train-failed, train: "7211", from: ketpo, to: tiszatenyo}
  - {at: "08:10", post: mezotur, do: train-failed, train: "7211", from: ketpo, to: tiszatenyo}
  - {at: "09:20", post: szajol, do: shunting-permit, train: "45312", beyond_limit: mezotur, line_track: right}
  - {at: "09:21", post: szajol, do: shunting-end, train: "45312", vehicles_left: false}
  - {at: "09:22", post: szajol, do: shunting-permit, train: "45312", beyond_limit: mezotur, line_track: left}  # 9
expect:
  stopped: []
  warned: [9]
  not_warned: all
  no_findings: [{}]
