# The block failed before the second grant, but is logged after it. That grant is judged again
# (8.3).
date: 2026-06-02
until: "08:08"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:00", post: mezotur, do: line-grant, train: "7210"}
  - {at: "08:00", post: szajol, do: line-grant, train: "7210"}
  - {at: "08:06", post: mezotur, do: line-grant, train: "7212"}
  - {at: "08:06", post: szajol, do: line-grant, train: "7212"}
  - {at: "08:08", post: szajol, do: block-failure, section: ketpo-mezotur, track: both, occurred_at: "08:04"}
expect:
  stopped: []
  not_warned: all
  findings:
    - {kind: rule-breach, open: true}
