# A grant that names a place holds no farther, and leaves the line beyond it free (8.1).
date: 2026-06-02
until: "08:20"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:00", post: kisterenye, do: shift-begin}
  - {at: "08:00", post: kal-kapolna, do: driver-check-in, train: "35213"}
  - {at: "08:00", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:00", post: kal-kapolna, do: order-delivered, train: "35213"}
  - {at: "08:01", post: kal-kapolna, do: departure-permit, train: "35213", from: kal-kapolna, to: verpelet}
  - {at: "08:10", post: kal-kapolna, do: arrival-report, train: "35213"}
  - {at: "08:11", post: kisterenye, do: driver-check-in, train: "35216"}
  - {at: "08:11", post: kisterenye, do: ready-report, train: "35216"}
  - {at: "08:11", post: kisterenye, do: order-delivered, train: "35216"}
  - {at: "08:12", post: kisterenye, do: line-request, train: "35216"}
  - {at: "08:12", post: kal-kapolna, do: line-request, train: "35216"}
  - {at: "08:13", post: kal-kapolna, do: line-grant, train: "35216", as_far_as: kanazs}
  - {at: "08:13", post: kisterenye, do: line-grant, train: "35216", as_far_as: kanazs}
  - {at: "08:14", post: kisterenye, do: departure-permit, train: "35216", from: kisterenye, to: recsk-paradfurdo}  # 15
  - {at: "08:15", post: kisterenye, do: departure-permit, train: "35216", from: kisterenye, to: kanazs}
  - {at: "08:16", post: kal-kapolna, do: shunting-permit, train: "35213"}  # 17
expect:
  stopped: [15]
  no_findings: [{}]
  guards:
    15: [line-granted]
    17: []
