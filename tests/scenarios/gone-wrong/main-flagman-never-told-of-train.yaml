# Szajol tells the flagman of an even train, and Mezőtúr of an odd one (8.2).
date: 2026-06-02
until: "09:00"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:00", post: flagman-as-98, do: shift-begin}
  - {at: "08:05", post: mezotur, do: line-grant, train: "7210"}
  - {at: "08:05", post: szajol, do: line-grant, train: "7210"}
  - {at: "08:06", post: szajol, do: line-grant, train: "7211", with: mezotur}
  - {at: "08:06", post: mezotur, do: line-grant, train: "7211"}
expect:
  stopped: []
  not_warned: all
  findings:
    - {kind: overdue, post: szajol, duty: flagman-notice, open: true}
    - {kind: overdue, post: mezotur, duty: flagman-notice, open: true}
