# A request sends no train, so only the grant meets shunting past the limit (6.6).
date: 2026-06-02
until: "08:05"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: mezotur, do: shift-begin}
  - {at: "08:01", post: szajol, do: shunting-permit, train: "45312", beyond_limit: mezotur, line_track: left}
  - {at: "08:03", post: mezotur, do: line-request, train: "7211"}
  - {at: "08:03", post: szajol, do: line-request, train: "7211"}
  - {at: "08:04", post: szajol, do: line-grant, train: "7211", with: mezotur}  # 6
  - {at: "08:05", post: szajol, do: line-refusal, train: "7211", with: mezotur}
  - {at: "08:05", post: mezotur, do: line-refusal, train: "7211"}
expect:
  stopped: [6]
  not_warned: all
  no_findings: [{}]
