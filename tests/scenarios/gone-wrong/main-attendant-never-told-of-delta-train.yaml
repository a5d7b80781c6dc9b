# Szajol tells the attendant of a train from Törökszentmiklós after granting it (8.2).
date: 2026-06-02
until: "08:16"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: puspokladany, do: shift-begin}
  - {at: "08:00", post: tiszatenyo, do: shift-begin}
  - {at: "08:00", post: tiszatenyo, do: station-walk}
  - {at: "08:00", post: szajol, do: station-walk}
  - {at: "08:05", post: szajol, do: line-grant, train: "45310", with: puspokladany}
  - {at: "08:05", post: puspokladany, do: line-grant, train: "45310"}
expect:
  stopped: []
  not_warned: all
  findings:
    - {kind: overdue, post: szajol, duty: expected-departure, open: true}
