# Each crew is told of an unusable crossing once. Only a post that can tell it is warned, and nobody
# after the repair (5.2, 5.3).
date: 2026-06-02
until: "08:37"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:01", post: mezotur, do: fault, asset: as-251, effect: unusable}
  - {at: "08:01", post: szajol, do: fault, asset: as-251, effect: unusable}
  - {at: "08:05", post: mezotur, do: line-request, train: "7211"}  # 5
  - {at: "08:05", post: szajol, do: line-request, train: "7211"}
  - {at: "08:06", post: mezotur, do: order-delivered, train: "7211"}
  - {at: "08:07", post: szajol, do: line-grant, train: "7211", with: mezotur}
  - {at: "08:07", post: mezotur, do: line-grant, train: "7211"}
  - {at: "08:10", post: szajol, do: line-request, train: "7210", with: mezotur}  # 10
  - {at: "08:10", post: mezotur, do: line-request, train: "7210"}
  - {at: "08:11", post: mezotur, do: line-grant, train: "7210"}
  - {at: "08:11", post: szajol, do: line-grant, train: "7210"}
  - {at: "08:12", post: szajol, do: oral-order, train: "7210", text: Az AS 251 jelű fénysorompó használhatatlan.}
  - {at: "08:20", post: szajol, do: fault-restored, asset: as-251}
  - {at: "08:21", post: szajol, do: line-request, train: "7212", with: mezotur}
  - {at: "08:21", post: mezotur, do: line-request, train: "7212"}
  - {at: "08:21", post: mezotur, do: line-grant, train: "7212"}
  - {at: "08:21", post: szajol, do: line-grant, train: "7212"}
  - {at: "08:30", post: szajol, do: fault, asset: sr-2, effect: unusable}
  - {at: "08:35", post: mezotur, do: line-request, train: "7213"}
  - {at: "08:35", post: szajol, do: line-request, train: "7213"}
  - {at: "08:36", post: szajol, do: line-grant, train: "7213", with: mezotur}  # 23
  - {at: "08:36", post: mezotur, do: line-grant, train: "7213"}
  - {at: "08:37", post: szajol, do: oral-order, train: "7213", text: Az SR2 jelű fénysorompó használhatatlan.}
expect:
  stopped: []
  warned: [5, 10, 23]
  not_warned: all
  no_findings: [{}]
