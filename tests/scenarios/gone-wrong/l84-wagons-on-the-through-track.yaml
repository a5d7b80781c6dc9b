# Track III at Verpelét is the running line (1.3), so wagons on it stop a train. Wagons in a siding
# do not.
date: 2026-06-02
until: "08:20"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:00", post: kal-kapolna, do: vehicles-secured, track: verpelet-track-4}
  - {at: "08:01", post: kal-kapolna, do: vehicles-secured, track: verpelet-track-3, devices: verpelet-scotch-4}
  - {at: "08:02", post: kal-kapolna, do: driver-check-in, train: "35213"}
  - {at: "08:02", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:02", post: kal-kapolna, do: order-delivered, train: "35213"}
  - {at: "08:03", post: kal-kapolna, do: departure-permit, train: "35213", from: kal-kapolna, to: bajpatak}  # 7
  - {at: "08:04", post: kal-kapolna, do: correct, step: 3, track: verpelet-track-1}
  - {at: "08:05", post: kal-kapolna, do: departure-permit, train: "35213", from: kal-kapolna, to: bajpatak}
expect:
  stopped: [7]
  no_findings: [{}]
  guards:
    7: [no-wagons-on-route]
