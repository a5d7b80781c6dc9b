# A possession begins only after its permit (11.3).
# The outcome is model-labelled.
date: 2026-06-02
until: "08:10"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:05", post: szajol, do: possession-permit}
  - {at: "08:06", post: szajol, do: possession-begin}
  - {at: "08:10", post: szajol, do: void, step: 3}
expect:
  stopped: []
  findings: [{kind: rule-breach}]
