# Only the keeper can know that the bridge is free again (tisza-bridge 11.2).
date: 2026-06-02
until: "08:30"
steps:
  - {at: "08:00", post: kiskore, do: shift-begin}
  - {at: "08:00", post: kunhegyes, do: shift-begin}
  - {at: "08:00", post: kiskore-tiszahid, do: shift-begin}
  - {at: "08:00", post: kiskore-tiszahid, do: equipment-check}
  - {at: "08:05", post: kiskore-tiszahid, do: bridge-closed, closed_to: all}
  - {at: "08:10", post: kunhegyes, do: bridge-reopened}
expect:
  stopped: []
  not_warned: all
  findings:
    - {kind: missing-counter-entry, post: kiskore-tiszahid, duty: bridge-reopened, open: true}
