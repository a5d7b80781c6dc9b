# A renumbered train keeps its section, and what it owes is settled under the new number (8.1, 8.3).
date: 2026-06-02
until: "14:00"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:00", post: kisterenye, do: shift-begin}
  - {at: "08:00", post: kisterenye, do: driver-check-in, train: "35216"}
  - {at: "08:00", post: kisterenye, do: ready-report, train: "35216"}
  - {at: "08:00", post: kisterenye, do: order-delivered, train: "35216"}
  - {at: "08:01", post: kisterenye, do: line-request, train: "35216"}
  - {at: "08:01", post: kal-kapolna, do: line-request, train: "35216"}
  - {at: "08:02", post: kal-kapolna, do: line-grant, train: "35216"}
  - {at: "08:02", post: kisterenye, do: line-grant, train: "35216"}
  - {at: "08:03", post: kisterenye, do: departure-permit, train: "35216", from: kisterenye, to: kal-kapolna}
  - {at: "08:10", post: kisterenye, do: train-renumbered, train: "35216", new_train: "45216"}
  - {at: "08:10", post: kal-kapolna, do: train-renumbered, train: "35216", new_train: "45216"}
  - {at: "08:30", post: kisterenye, do: boundary-report, train: "45216", movement: arrival}
  - {at: "08:30", post: kal-kapolna, do: boundary-report, train: "45216", movement: arrival}
  - {at: "08:32", post: kisterenye, do: boundary-report, train: "45216", movement: departure}
  - {at: "08:32", post: kal-kapolna, do: boundary-report, train: "45216", movement: departure}
  - {at: "08:40", post: kal-kapolna, do: driver-check-in, train: "35213"}
  - {at: "08:40", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:40", post: kal-kapolna, do: order-delivered, train: "35213"}
  - {at: "08:41", post: kal-kapolna, do: departure-permit, train: "35213", from: kal-kapolna, to: verpelet}  # 20
  - {at: "10:00", post: kal-kapolna, do: crossing-closed, train: "45216", crossing: as-503}
  - {at: "10:03", post: kal-kapolna, do: crossing-opened}
  - {at: "10:08", post: kal-kapolna, do: crossing-closed, train: "45216", crossing: as-528}
  - {at: "10:11", post: kal-kapolna, do: crossing-opened}
  - {at: "10:15", post: kal-kapolna, do: arrival-report, train: "45216"}  # 25
  - {at: "10:15", post: kisterenye, do: arrival-report, train: "45216"}
expect:
  stopped: [20]
  no_findings: [{}]
  guards:
    20: [one-train-in-motion]
    25: []
