# A possession warns of trains on its own track only, in either order, and no longer once it has
# ended (11.3).
date: 2026-06-02
until: "09:51"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:01", post: mezotur, do: line-grant, train: "7210"}
  - {at: "08:01", post: szajol, do: line-grant, train: "7210"}
  - {at: "08:02", post: szajol, do: possession-permit, section: ketpo-mezotur, line_track: right, until: "10:00"}  # 5
  - {at: "08:15", post: mezotur, do: arrival-report, train: "7210"}
  - {at: "08:15", post: szajol, do: arrival-report, train: "7210"}
  - {at: "08:16", post: mezotur, do: possession-begin}
  - {at: "08:20", post: szajol, do: line-grant, train: "7211", with: mezotur}
  - {at: "08:20", post: mezotur, do: line-grant, train: "7211"}
  - {at: "08:55", post: mezotur, do: line-grant, train: "7212", wrong_track: true}
  - {at: "08:55", post: szajol, do: line-grant, train: "7212", wrong_track: true}
  - {at: "09:00", post: mezotur, do: line-grant, train: "7214"}  # 13
  - {at: "09:00", post: szajol, do: line-grant, train: "7214"}
  - {at: "09:50", post: mezotur, do: possession-end}
  - {at: "09:50", post: szajol, do: possession-end}
  - {at: "09:51", post: mezotur, do: line-grant, train: "7216"}
  - {at: "09:51", post: szajol, do: line-grant, train: "7216"}
expect:
  stopped: []
  warned: [5, 13]
  not_warned: all
  no_findings: [{}]
