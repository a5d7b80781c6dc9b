# A failed train holds its track until both it and the rescue train are in. The other track stays
# free (8.3, 8.9).
date: 2026-06-02
until: "09:51"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:02", post: mezotur, do: line-grant, train: "7210"}
  - {at: "08:02", post: szajol, do: line-grant, train: "7210"}
  - {at: "08:15", post: szajol, do: train-failed, train: "7210", from: ketpo, to: mezotur}
  - {at: "08:15", post: mezotur, do: train-failed, train: "7210", from: ketpo, to: mezotur}
  - {at: "08:20", post: szajol, do: line-grant, train: "7211", with: mezotur}
  - {at: "08:20", post: mezotur, do: line-grant, train: "7211"}
  - {at: "09:00", post: mezotur, do: line-grant, train: "7212"}  # 9
  - {at: "09:05", post: mezotur, do: order-delivered, train: "99001"}
  - {at: "09:06", post: szajol, do: line-grant, train: "99001", rescue: true, wrong_track: true, with: mezotur}
  - {at: "09:06", post: mezotur, do: line-grant, train: "99001", rescue: true, wrong_track: true}
  - {at: "09:30", post: szajol, do: train-turned-back, train: "99001", to: mezotur}
  - {at: "09:30", post: mezotur, do: train-turned-back, train: "99001", to: mezotur}
  - {at: "09:35", post: mezotur, do: line-grant, train: "7212"}  # 15
  - {at: "09:50", post: mezotur, do: arrival-report, train: "7210", place: mezotur}
  - {at: "09:50", post: szajol, do: arrival-report, train: "7210", place: mezotur}
  - {at: "09:50", post: mezotur, do: arrival-report, train: "99001", place: mezotur}
  - {at: "09:50", post: szajol, do: arrival-report, train: "99001", place: mezotur}
  - {at: "09:51", post: mezotur, do: line-grant, train: "7212"}
  - {at: "09:51", post: szajol, do: line-grant, train: "7212"}
expect:
  stopped: [9, 15]
  not_warned: all
  no_findings: [{}]
