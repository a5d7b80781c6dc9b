# Dividing a train at Kanázs-Rakodó is a breach (6.2). A train may run up to the wagons, and the
# line is free once they are gone (8.1).
date: 2026-06-02
until: "08:25"
steps:
  - {at: "08:00", post: kal-kapolna, do: shift-begin}
  - {at: "08:00", post: kisterenye, do: shift-begin}
  - {at: "08:00", post: kal-kapolna, do: driver-check-in, train: "35213"}
  - {at: "08:00", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:00", post: kal-kapolna, do: order-delivered, train: "35213"}
  - {at: "08:01", post: kal-kapolna, do: departure-permit, train: "35213", from: kal-kapolna, to: kanazs}
  - {at: "08:05", post: kal-kapolna, do: arrival-report, train: "35213"}
  - {at: "08:06", post: kal-kapolna, do: shunting-permit, train: "35213"}
  - {at: "08:07", post: kal-kapolna, do: shunting-end, vehicles_left: true}  # 9
  - {at: "08:08", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:09", post: kal-kapolna, do: departure-permit, train: "35213", from: kanazs, to: recsk-paradfurdo}  # 11
  - {at: "08:10", post: kal-kapolna, do: arrival-report, train: "35213"}
  - {at: "08:11", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:12", post: kal-kapolna, do: departure-permit, train: "35213", from: recsk-paradfurdo, to: matraballa}  # 14
  - {at: "08:13", post: kal-kapolna, do: departure-permit, train: "35213", from: recsk-paradfurdo, to: kanazs}  # 15
  - {at: "08:14", post: kal-kapolna, do: arrival-report, train: "35213"}
  - {at: "08:15", post: kal-kapolna, do: shunting-permit, train: "35213"}
  - {at: "08:16", post: kal-kapolna, do: shunting-end, vehicles_left: false}
  - {at: "08:17", post: kal-kapolna, do: ready-report, train: "35213"}
  - {at: "08:18", post: kal-kapolna, do: departure-permit, train: "35213", from: kanazs, to: kal-kapolna}
  - {at: "08:19", post: kal-kapolna, do: arrival-report, train: "35213"}
  - {at: "08:20", post: kisterenye, do: driver-check-in, train: "35216"}
  - {at: "08:20", post: kisterenye, do: line-request, train: "35216"}
  - {at: "08:20", post: kal-kapolna, do: line-request, train: "35216"}
  - {at: "08:21", post: kal-kapolna, do: line-grant, train: "35216"}  # 25
  - {at: "08:21", post: kisterenye, do: line-grant, train: "35216"}
expect:
  stopped: [14]
  warned: [15]
  findings: [{kind: rule-breach, duty: shunting-end}]
  guards:
    9: [train-not-divided]
    11: []
    14: [no-wagons-on-route]
    15: [no-wagons-on-route]
    25: []
