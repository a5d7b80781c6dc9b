# Szajol takes a flagman's fault into its book and makes the calls. A neighbour's own note of it
# asks nothing more (5.1, 13.1).
date: 2026-06-02
until: "08:50"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:00", post: flagman-as-98, do: shift-begin}
  - {at: "08:01", post: flagman-as-98, do: fault, asset: as-98, effect: unusable, told: [other]}  # 4
  - {at: "08:03", post: szajol, do: fault, asset: as-98, effect: unusable, told: [signalling-dispatcher, neighbour]}
  - {at: "08:05", post: mezotur, do: fault, asset: as-98, effect: unusable, told: [other]}
  - {at: "08:40", post: szajol, do: fault-restored, asset: as-98}
  - {at: "08:45", post: szajol, do: line-request, train: "7210", with: mezotur}
  - {at: "08:45", post: mezotur, do: line-request, train: "7210"}
expect:
  stopped: []
  not_warned: all
  no_findings: [{}]
