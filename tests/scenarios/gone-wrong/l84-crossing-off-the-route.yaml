# A crossing or a speed restriction matters only to a train that passes it (8.4.1), and one that the
# crew covers has no flagman to tell (8.2).
date: 2026-06-02
until: "08:20"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:00", post: kal-kapolna, do: driver-check-in, train: "35213"}
  - {at: "08:00", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:00", post: kal-kapolna, do: order-delivered, train: "35213"}
  - {at: "08:00", post: kal-kapolna, do: key-issue, train: "35213", asset: [verpelet-key-ring, beyond-recsk-key-ring]}
  - {at: "08:01", post: kal-kapolna, do: fault, asset: as-269, covered_by_crew: true}
  - {at: "08:01", post: kal-kapolna, do: speed-restriction, section: recsk-matramindszent}
  - {at: "08:02", post: kal-kapolna, do: departure-permit, train: "35213", from: kal-kapolna, to: verpelet}  # 8
  - {at: "08:10", post: kal-kapolna, do: arrival-report, train: "35213"}
  - {at: "08:11", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:12", post: kal-kapolna, do: departure-permit, train: "35213", from: verpelet, to: kanazs}  # 11
expect:
  stopped: []
  warned: [11]
  no_findings: [{}]
  guards:
    8: []
    11: [crew-told]
