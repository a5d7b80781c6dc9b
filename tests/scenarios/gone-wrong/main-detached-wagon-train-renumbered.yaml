# A train that has left a wagon waits for its securing under a new number too (6.7).
date: 2026-06-02
until: "09:00"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:01", post: szajol, do: shunting-permit, train: "45310"}
  - {at: "08:10", post: szajol, do: shunting-end, train: "45310", vehicles_left: true}
  - {at: "08:11", post: szajol, do: train-renumbered, train: "45310", new_train: "45312"}
  - {at: "08:13", post: szajol, do: ready-report, train: "45312"}
  - {at: "08:14", post: szajol, do: oral-order, train: "45312", to: mezotur, purpose: departure, text: Indulhat.}  # 6
  - {at: "08:15", post: szajol, do: vehicles-secured, train: "45312"}
  - {at: "08:16", post: szajol, do: oral-order, train: "45312", to: mezotur, purpose: departure, text: Indulhat.}
expect:
  stopped: [6]
  not_warned: all
  no_findings: [{}]
