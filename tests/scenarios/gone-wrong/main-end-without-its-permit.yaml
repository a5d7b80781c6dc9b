# An end shows that there was a permit, which must be in the book too (3.1, 11.3).
date: 2026-06-02
until: "09:00"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:10", post: szajol, do: point-work-end, place: tiszatenyo}  # 2
  - {at: "08:11", post: szajol, do: work-end, place: ketpo}  # 3
  - {at: "08:12", post: szajol, do: shunting-end, train: "45310"}  # 4
  - {at: "08:13", post: szajol, do: possession-end, section: delta}  # 5
expect:
  stopped: []
  warned: [2, 3, 4, 5]
  not_warned: all
  findings:
    - {kind: overdue, post: szajol, duty: point-work-permit, open: true}
    - {kind: overdue, post: szajol, duty: work-permit, open: true}
    - {kind: overdue, post: szajol, duty: shunting-permit, open: true}
    - {kind: overdue, post: szajol, duty: possession-begin, open: true}
