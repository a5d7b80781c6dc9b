# A ring that Kisterenye took back must be brought to Kál-Kápolna before it goes on an order there
# (2.3).
date: 2026-06-02
until: "08:30"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:00", post: kisterenye, do: shift-begin}
  - {at: "08:00", post: kal-kapolna, do: key-issue, asset: beyond-recsk-key-ring, purpose: transfer}  # 3
  - {at: "08:05", post: kisterenye, do: key-return, asset: beyond-recsk-key-ring}
  - {at: "08:10", post: kal-kapolna, do: order, template: kanazs, train: "35213"}  # 5
  - {at: "08:15", post: kisterenye, do: key-issue, asset: beyond-recsk-key-ring, purpose: transfer}  # 6
  - {at: "08:20", post: kal-kapolna, do: key-return, asset: beyond-recsk-key-ring}
  - {at: "08:21", post: kal-kapolna, do: order, template: kanazs, train: "35213"}
  - {at: "08:22", post: kisterenye, do: key-issue, asset: verpelet-key-ring}  # 9
expect:
  stopped: [5]
  warned: [9]
  no_findings: [{}]
  guards:
    3: []
    6: []
    9: [kept-here]
