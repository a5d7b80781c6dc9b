ready-report:
  title: Készre jelentés | Ready report
  section: "2"
  fields: {train: }
  sentence: "{{ train | Az }} sz. vonat indulásra kész."
  effects: {train: [{event: ready}]}

departure-permit:
  title: Indítási engedély | Permit to depart
  section: "3"
  permission: true
  fields:
    train:
    from:
    to:
    rescue:
    wrong_track: {type: boolean, default: false, label: Helytelen vágányon | On the wrong track}
    work_train: {type: boolean, default: false, label: Munkavonat | Work train}
  sentence: "{{ train | Az }} sz. vonat {{ from.from }} {{ to.to }} indulhat."
  guards:
    - name: requires
      section: "2"
      when: work_train
      parameters:
        test: known.since_ready is not none and known.since_ready <= 45
        message: A munkavonatot nem jelentették készre. | The work train is not reported ready.
  effects: {train: [{event: depart}]}

passing-report:
  title: Áthaladás | Passing
  section: "4"
  fields: {train: , place: }
  sentence: "{{ train | Az }} sz. vonat {{ place.at }} áthaladt."
  effects: {train: [{event: pass, has_left: "true"}]}

arrival-report:
  title: Visszajelentés | Arrival report
  section: "4"
  fields: {train: , place: }
  sentence: "{{ train | Az }} sz. vonat {{ place.to }} megérkezett."
  effects: {train: [{event: arrive}]}

possession-begin:
  title: Vágányzár kezdete | Possession begins
  section: "5"
  permission: true
  fields: {section: , line_track: }
  sentence: "{{ section }}: {{ line_track }} vágány lezárva."
  guards:
    - name: logged-before
      section: "5"
      when: line_track == 'both'
      parameters:
        duty: note
        minutes: 720
        message: A teljes zárást előre fel kell jegyezni. | A full closure must be noted beforehand.
  effects: {opens: [{kind: possession}]}

possession-end:
  title: Vágányzár vége | Possession ends
  section: "5"
  fields: {section: , line_track: }
  sentence: "{{ section }}: {{ line_track }} vágány járható."
  effects: {closes: [{kind: possession, same: [section, line_track]}]}

speed-restriction:
  refines: true
  fields: {line_track: {default: both}}

crew-notice:
  title: A személyzet értesítése | Crew told
  section: "6"
  fields: {train: }
  sentence: "{{ train | Az }} sz. vonat személyzetét értesítettem."
  effects: {train: [{event: told}]}
