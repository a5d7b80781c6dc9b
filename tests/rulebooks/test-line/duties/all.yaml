expected-departure:
  title: Indulási idő | Expected departure
  section: "1"
  fields: {train: , departure: , remarks: , from: {default: =post.place, compare: false}}
  sentence: "{{ train | Az }} sz. vonat kb. {{ departure.words }}kor indul. {{ remarks }}"
  counter:
    - {posts: [also], partners: [felso]}
  effects: {train: [{event: announce}]}
  example: {train: "7210", departure: "+15"}

work-permit:
  title: Munkaengedély | Work permit
  section: "2"
  permission: true
  authority: [also]
  fields: {place: , until: , chainage: {required: false, inside: place}}
  subject: [place]
  sentence: "{{ place.at }} {{ until }}-ig munka végezhető."
  counter:
    - {posts: [also], partners: [kozepso], while_staffed: kozepso}
  effects: {opens: [{kind: work, until: until}]}
  then:
    - {owed: work-end, same: [item], after: until}
  example: {place: kozepso, until: "+60"}

work-end:
  title: Munka vége | Work ended
  section: "2"
  fields: {place: }
  subject: [place]
  sentence: "{{ place.at }} a munka befejeződött."
  counter:
    - {posts: [also], partners: [kozepso], while_staffed: kozepso}
  effects: {closes: [{kind: work, same: [place]}]}

departure-permit:
  title: Indítási engedély | Departure permit
  section: "3"
  permission: true
  fields:
    train:
    from: {default: "=known.place or post.place"}
    to:
  sentence: "{{ train | Az }} sz. vonat {{ from.from }} {{ to.to }} indulhat."
  guards:
    - name: nothing-open
      section: "3.1"
      parameters: {kind: work, message: A vonalon munka folyik. | Work is under way.}
  effects: {train: [{event: depart}]}
  then:
    - {owed: arrival-report, same: [train], within: 60}
  example: {train: "7210", to: kozepso}

arrival-report:
  title: Visszajelentés | Arrival report
  section: "4"
  fields:
    train:
    place: {default: "=known.destination"}
  sentence: "{{ train | Az }} sz. vonat {{ place.to }} megérkezett."
  guards:
    - name: requires
      section: "4.1"
      parameters: {test: "place != 'oldalso'", message: Oldalsó zárva van. | Oldalsó is closed.}
  effects: {train: [{event: arrive}]}
  example: {train: "7210"}

key-issue:
  title: Kulcs kiadása | Key issued
  section: "5"
  fields:
    asset: {type: asset, kinds: [key-ring], many: true, label: Kulcs | Key}
    holder:
  sentence: "Kiadva: {{ asset }}. Átvette: {{ holder }}."
  effects: {custody: issue}
  then:
    - {owed: key-return, same: [asset], within: 480}
  example: {asset: test-key-1, holder: tolatásvezető}

key-return:
  title: Kulcs visszavétele | Key returned
  section: "5"
  fields:
    asset: {type: asset, kinds: [key-ring], many: true, label: Kulcs | Key}
  sentence: "Visszavéve: {{ asset }}."
  effects: {custody: return}
  example: {asset: test-key-1}

crossing-closed:
  title: Sorompó lezárása | Crossing closed
  section: "6"
  books: [traffic, fault]
  fields: {crossing: , train: }
  sentence: "{{ crossing | Az }} lezárva {{ train | az }} sz. vonat részére."
  counter:
    - {posts: [also], partners: [flagman], while_staffed: flagman}
  example: {crossing: test-crossing, train: "7210"}

inspection:
  title: Ellenőrzés | Inspection
  section: "7"
  written_by: inspector
  fields: {text: }
  sentence: "Ellenőrzés: {{ text }}"
  then:
    - {owed: inspection, at: also, starts: true, within: 10080}
  example: {text: Hiányosság nincs.}
