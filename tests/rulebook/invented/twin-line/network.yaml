# An invented double-track line, with a single-track branch from its junction.
#
#   nyugat ==== villa ==== kelet
#                 \---- banya
line: twin-line
name: Ikervonal
places:
  nyugat: {name: Nyugat, kind: station, name_to: Nyugatra, name_from: Nyugatról, name_at: Nyugaton, terminal: true}
  villa: {name: Villa, kind: junction, name_to: Villába, name_from: Villából, name_at: Villában}
  kelet: {name: Kelet, kind: station, name_to: Keletre, name_from: Keletről, name_at: Keleten, terminal: true}
  banya: {name: Bánya, kind: station, name_to: Bányára, name_from: Bányáról, name_at: Bányán, terminal: true, branches_from: villa}
sections:
  nyugat-villa: {name: Nyugat–Villa, kind: open-line, places: [nyugat, villa], traits: {tracks: 2}}
  villa-kelet: {name: Villa–Kelet, kind: open-line, places: [villa, kelet], traits: {tracks: 2}}
  villa-banya: {name: Villa–Bánya, kind: open-line, places: [villa, banya], traits: {tracks: 1}}
posts:
  nyugat: {name: Nyugat, place: nyugat}
