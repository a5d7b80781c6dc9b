# The attendant logs every possession, so one permitted in the book of Mezőtúr must come through
# Szajol (3.2, 11.3).
date: 2026-06-02
until: "08:10"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:00", post: tiszatenyo, do: shift-begin}
  - {at: "08:00", post: tiszatenyo, do: station-walk}
  - {at: "08:00", post: szajol, do: station-walk}
  - {at: "08:01", post: mezotur, do: possession-permit, section: tiszatenyo-mezotur}
  - {at: "08:01", post: szajol, do: possession-permit, section: tiszatenyo-mezotur}
expect:
  stopped: []
  not_warned: all
  findings:
    - {kind: missing-counter-entry, post: tiszatenyo, duty: possession-permit, open: true}
  no_findings: [{post: szajol}, {post: mezotur}]
