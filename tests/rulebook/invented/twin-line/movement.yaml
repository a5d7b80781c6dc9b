times: {lapse: {grant: 90}, running: 20}

claims:
  possession: {item: possession, label: Vágányzár | Possession}

notices:
  slow: {item: speed-restriction, label: Lassúmenet | Speed restriction}

conflicts:
  - name: track-occupied
    section: "3"
    asks: [moving]
    meets: [moving]
    reach: open-line
    unless: met_follows
    note: The first of two trains need not wait for the second.
    message: A vágányon vonat van úton. | A train is under way on the track.
  - name: track-blocked
    section: "3"
    asks: [moving]
    meets: [failed]
    reach: open-line
    unless: asked.rescue
    note: Not for a rescue train.
    assumed: true
    message: A vágányon vonat áll. | A train stands on the track.
  - name: track-closed
    section: "5"
    asks: [moving]
    meets: [possession]
    reach: open-line
    unless: asked.work_train
    note: Not for a work train.
    message: Vágányzárban vonat nem közlekedhet. | No train may run in a possession.
  - name: crew-told
    section: "6"
    asks: [moving]
    meets: [slow]
    outcome: warn
    message: A személyzet nincs értesítve. | The crew has not been told.
