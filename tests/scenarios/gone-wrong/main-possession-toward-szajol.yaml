# Toward Tiszatenyő Szajol asks no grant, so the expected departure is what is warned. Martfű does
# not log this possession (11.3).
date: 2026-06-02
until: "08:10"
steps:
  - {at: "08:00", post: szajol, do: shift-begin}
  - {at: "08:00", post: martfu, do: shift-begin}
  - {at: "08:01", post: szajol, do: possession-permit, section: szajol-tiszatenyo, line_track: right, until: "10:00"}
  - {at: "08:02", post: martfu, do: possession-begin, section: szajol-tiszatenyo}  # 4
  - {at: "08:02", post: szajol, do: possession-begin}
  - {at: "08:10", post: szajol, do: expected-departure, train: "7210"}  # 6
expect:
  stopped: [4]
  warned: [6]
  not_warned: all
  no_findings: [{}]
