# A relief checks the equipment too, logs a defect in the fault book, and is reported to Kisköre
# (tisza-bridge 1.2, 8).
date: 2026-06-02
until: "11:00"
steps:
  - {at: "08:00", post: kiskore, do: shift-begin}
  - {at: "08:00", post: kunhegyes, do: shift-begin}
  - {at: "08:00", post: kiskore-tiszahid, do: shift-begin}
  - {at: "08:00", post: kiskore-tiszahid, do: equipment-check}
  - {at: "09:00", post: kiskore-tiszahid, do: handover}
  - {at: "09:40", post: kiskore-tiszahid, do: equipment-check, sound: false}
expect:
  stopped: []
  not_warned: all
  findings:
    - {kind: overdue, duty: equipment-check, open: false}
    - {kind: overdue, duty: fitness-report, open: true}
    - {kind: overdue, duty: fault, open: true}
