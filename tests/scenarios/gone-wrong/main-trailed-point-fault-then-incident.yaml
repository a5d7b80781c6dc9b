# A trailed point that is in the fault book already is not owed again (14.1).
date: 2026-06-02
until: "09:00"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:01", post: szajol, do: fault, asset: ketpo-point-2, kind: point-trailed}
  - {at: "08:05", post: szajol, do: incident, kind: point-trailed, place: ketpo, text: a 2. sz. váltót felvágták}
expect:
  stopped: []
  not_warned: all
  no_findings: [{}]
