# The alarm holds the train (5.3), also for a neighbour who still uses its old number.
# The outcome is model-labelled.
date: 2026-06-02
until: "08:06"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:02", post: szajol, do: line-request, train: "45212", with: mezotur}
  - {at: "08:02", post: mezotur, do: line-request, train: "45212"}
  - {at: "08:03", post: szajol, do: train-renumbered, train: "45212", new_train: "45222"}
  - {at: "08:05", post: szajol, do: hot-box-alarm, train: "45222", level: red}
  - {at: "08:06", post: mezotur, do: line-grant, train: "45212"}
expect:
  stopped: [7]
