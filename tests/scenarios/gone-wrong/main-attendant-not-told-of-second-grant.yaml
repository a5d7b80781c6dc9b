# The attendant has heard that the grant is withdrawn, so must be told of the new one (8.2).
date: 2026-06-02
until: "09:22"
steps:
  - {at: "08:00", post: martfu, do: shift-begin}
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: tiszatenyo, do: shift-begin}
  - {at: "08:00", post: tiszatenyo, do: station-walk}
  - {at: "08:00", post: szajol, do: station-walk}
  - {at: "08:02", post: szajol, do: line-grant, train: "37311", with: martfu}
  - {at: "08:02", post: martfu, do: line-grant, train: "37311"}
  - {at: "08:03", post: szajol, do: expected-departure, train: "37311", from: martfu}
  - {at: "08:03", post: tiszatenyo, do: expected-departure, train: "37311", from: martfu}
  - {at: "08:05", post: szajol, do: permit-withdrawn, train: "37311"}
  - {at: "08:05", post: martfu, do: permit-withdrawn, train: "37311"}
  - {at: "08:05", post: tiszatenyo, do: permit-withdrawn, train: "37311"}
  - {at: "08:40", post: szajol, do: line-grant, train: "37311", with: martfu}
  - {at: "08:40", post: martfu, do: line-grant, train: "37311"}
  - {at: "09:10", post: szajol, do: note, text: wants overdue expected-departure}
expect:
  stopped: []
  not_warned: all
  findings: [{kind: overdue, post: szajol, duty: expected-departure, open: true}]
