# What a flagman notices must reach the book of that section's dispatcher (11.2).
date: 2026-06-02
until: "08:30"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:00", post: kisterenye, do: shift-begin}
  - {at: "08:01", post: flagman-as-503, do: shift-begin}
  - {at: "08:01", post: flagman-as-27, do: shift-begin}
  - {at: "08:02", post: flagman-as-503, do: fault, asset: as-503}
  - {at: "08:03", post: kal-kapolna, do: fault, asset: as-503}  # 6
  - {at: "08:04", post: flagman-as-27, do: fault, asset: as-27}
expect:
  stopped: []
  findings: [{kind: missing-counter-entry, post: kisterenye, duty: fault, open: true}]
  no_findings: [{post: kal-kapolna}]
  guards:
    6: []
