# A report that the train is complete frees the section (4.1, 13.7), under its new number and after
# any wait.
# The outcome is model-labelled.
date: 2026-06-02
until: "09:31"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:01", post: szajol, do: line-grant, train: "7211", with: mezotur}
  - {at: "08:01", post: mezotur, do: line-grant, train: "7211"}
  - {at: "08:20", post: szajol, do: train-in-doubt, train: "7211", section: tiszatenyo-ketpo}
  - {at: "08:21", post: szajol, do: train-renumbered, train: "7211", new_train: "7221"}
  - {at: "09:25", post: szajol, do: line-grant, train: "7213", with: mezotur}
  - {at: "09:30", post: szajol, do: arrival-report, train: "7221", place: tiszatenyo, established_by: tail-signal}
  - {at: "09:31", post: szajol, do: line-grant, train: "7213", with: mezotur}
expect:
  stopped: [7]
