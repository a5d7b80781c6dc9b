# A train fails on the single line to Martfű. Only the rescue train may enter, and shunting toward
# it draws a warning (6.6, 8.9).
date: 2026-06-02
until: "10:17"
steps:
  - {at: "08:00", post: martfu, do: shift-begin}
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:02", post: martfu, do: line-grant, train: "37312"}
  - {at: "08:02", post: szajol, do: line-grant, train: "37312"}
  - {at: "08:10", post: szajol, do: train-failed, train: "37312", from: tiszatenyo, to: martfu}
  - {at: "08:10", post: martfu, do: train-failed, train: "37312", from: tiszatenyo, to: martfu}
  - {at: "09:30", post: szajol, do: line-grant, train: "37313", with: martfu}  # 7
  - {at: "09:31", post: szajol, do: shunting-permit, train: "45312", beyond_limit: martfu, consent: Kiss}  # 8
  - {at: "09:31", post: szajol, do: shunting-end, train: "45312", vehicles_left: false}
  - {at: "09:32", post: martfu, do: order-delivered, train: "99001"}
  - {at: "09:33", post: szajol, do: line-grant, train: "99001", rescue: true, with: martfu}
  - {at: "09:33", post: martfu, do: line-grant, train: "99001", rescue: true}
  - {at: "09:50", post: szajol, do: train-turned-back, train: "99001", to: martfu}
  - {at: "09:50", post: martfu, do: train-turned-back, train: "99001", to: martfu}
  - {at: "10:00", post: martfu, do: arrival-report, train: "99001", place: martfu}
  - {at: "10:00", post: szajol, do: arrival-report, train: "99001", place: martfu}
  - {at: "10:00", post: martfu, do: arrival-report, train: "37312", place: martfu}
  - {at: "10:00", post: szajol, do: arrival-report, train: "37312", place: martfu}
  - {at: "10:05", post: szajol, do: line-grant, train: "37313", with: martfu}
  - {at: "10:05", post: martfu, do: line-grant, train: "37313"}
expect:
  stopped: [7]
  warned: [8]
  not_warned: all
  no_findings: [{}]
