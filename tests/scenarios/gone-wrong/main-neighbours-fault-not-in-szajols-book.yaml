# A crossing's fault that Martfű logs must reach Szajol's book. Mezőtúr's own telephone need not
# (5.1, 5.2, 13.1).
date: 2026-06-02
until: "08:30"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:00", post: martfu, do: shift-begin}
  - {at: "08:01", post: martfu, do: fault, asset: as-63, effect: unusable, told: [other]}
  - {at: "08:02", post: mezotur, do: fault, equipment: asztali telefon, told: [other]}
expect:
  stopped: []
  not_warned: all
  findings:
    - {kind: missing-counter-entry, post: szajol, duty: fault, open: true}
    - {kind: overdue, post: szajol, duty: fault-call, open: true}
  no_findings: [{post: martfu}, {post: mezotur}]
