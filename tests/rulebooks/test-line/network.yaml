# An invented line, so that tests of the machinery do not depend on the real instructions.
line: test-line
name: Próbavonal
places:
  also: {name: Alsó, kind: station, name_to: Alsóra, name_from: Alsóról, name_at: Alsón, terminal: true, start: 0+00, end: 5+00}
  kozepso: {name: Középső, kind: loading-place, name_to: Középsőre, name_from: Középsőről, name_at: Középsőn, start: 40+00, end: 45+00}
  felso: {name: Felső, kind: station, name_to: Felsőre, name_from: Felsőről, name_at: Felsőn, terminal: true, start: 95+00, end: 100+00}
  oldalso: {name: Oldalsó, kind: station, name_to: Oldalsóra, name_from: Oldalsóról, name_at: Oldalsón, branches_from: kozepso}
sections:
  also-felso: {name: Alsó–Felső, kind: control, places: [also, kozepso, felso], start: 0+00, end: 100+00, controller: also}
posts:
  also: {name: Alsó, place: also}
  kozepso: {name: Középső, place: kozepso}
  felso: {name: Felső, place: felso}
assets:
  test-crossing: {name: AS 42 fénysorompó, kind: crossing, mark: AS 42, section: also-felso, chainage: 42+17}
  test-key-1: {name: 1. kulcs, kind: key-ring, place: also}
  test-key-2: {name: 2. kulcs, kind: key-ring, place: also}
