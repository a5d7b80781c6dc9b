# The guards that release 1.0.0 offered, by their names. A new rulebook needs none of them.
#
# A rule is a conflict row (docs/movement.md), or a formula that objects when all of `when` holds.
# A formula sees `entry`, `known`, `line`, `books` (first_release_terms.py), the guard's parameters
# and the terms below. A row has all these under `asked.guard`.

terms:
  now: entry.time.minutes
  here: "[entry.place]"
  anywhere: line.ends[:1]
  nobody: "[]"

  # A train comes back under a new number: it is the only one that stands where it starts.
  standing: line.trains | selectattr('status', '==', 'standing') | list
  standing_at_start: standing | selectattr('place', '==', entry.from) | map(attribute='number') | list
  own: >-
    (known.numbers + [entry.arrived_as]) | select | map('string') | list
    + (standing_at_start if standing_at_start | length == 1 and not (entry.arrived_as or known.on_line) else [])
  others: line.trains | rejectattr('number', 'in', own) | list

  # A departure asks for its route, a grant for the grantor's section, anything else for its place.
  # A permit that is judged again no longer asks for what its train has reported leaving.
  passed: entry.from and books.reported_since_permit
  route: line.way(passed.place if passed else entry.from, entry.to)
  granted_section: books.control_sections([entry.to])[0].places
  passage: >-
    (route[1:] if passed and passed.moved_by.movement == 'departure' and route[1:] else route) if entry.from
    else line.way(granted_section[-1 if granted_section[0] == entry.to else 0], entry.as_far_as or entry.to) if entry.to
    else line.way(entry.place, entry.place)
  zone: books.widened(passage)
  zone_here: books.widened(here)
  running_line_ahead: >-
    books.network.places.values() | selectattr('on_running_line') | map(attribute='slug')
    | select('in', passage[:-1] if entry.rescue else passage) | reject('==', entry.from) | list
  crosses_boundary: books.control_sections(passage) | length > 1
  moved_since_grant: >-
    known.grant and known.moved_by
    and books.run(entry.train).moved_by.origin_key > books.run(entry.train).grant.origin_key
  granted_other_way: known.grant and known.grant.to not in books.widened([entry.to])
  granted_lately: known.since_grant is not none and known.since_grant <= valid_minutes

  # A branch that is worked by one train, which locks in at the junction.
  branch: books.network.sections[section].places
  at_junction: books.items('lock-in', 'open-points')
  is_branch_train: >-
    entry.from or at_junction | selectattr('train', 'in', own) | list
    or line.trains | selectattr('number', 'in', own) | list
  not_locked_in: not (is_branch_train or books.items('lock-in'))
  leaving_junction: >-
    (books.items('main-line-run') | selectattr('from')
    | list + books.items('main-line-run') | selectattr('train', 'in', standing | map(attribute='number') | list) | list)
    | map(attribute='train') | list
  # The latest check for this train, or else the latest of all if it names no train.
  latest_check: books.latest(duty, valid_minutes, train=entry.train) or books.latest(duty, valid_minutes)
  permit_check: latest_check if latest_check and (latest_check.train or entry.train) == entry.train else none

  # A double-track line that is worked from one end. All that its books give is the station that
  # trains pass, the far end of the way, and the train's parity.
  neighbour: books.neighbour([entry.post] + entry.partners) or station
  far_end: (toward if toward in books.network.places else entry[toward] or station) if toward else neighbour
  way: line.way(station, far_end)
  way_to_neighbour: line.way(station, neighbour)
  track: "'left' if entry.train.odd != (entry.wrong_track is true) else 'right'"
  other_is_odd: other.number.split('-')[0] | int is odd
  # A number comes round again next day: older entries are about another run.
  one_run: "720"
  other_grant: other.grant if other.grant and other.since_grant <= one_run else none
  other_notice: books.latest('expected-departure', one_run, train=other.number)
  other_track: "'left' if other_is_odd != (other.grant.wrong_track is true) else 'right'"
  other_way: >-
    line.way(station, other.grant and books.neighbour([other.grant.post] + other.grant.partners) or station)
  even_side: line.way(station, even_from)
  other_may_come_by: >-
    line.way(station, other_notice.from) if other_notice.from
    else even_side if not other_is_odd
    else (other_way if other_grant else books.network.places) | reject('in', even_side) | list
  told_within: "[one_run, now - other.time.minutes] | min"

guards:
  # A single line with no block signalling.

  one-train-in-motion:
    lasting: true
    rules:
      - row:
          meets: [moving]
          reach: control-section
          when: >-
            (met.way[1:] or met.way if met.known.moved_by.movement == 'departure' else met.way)
            | select('in', asked.guard.zone) | list
          unless: met.rescue and met.time.minutes > asked.time.minutes
          message: >-
            A forgalomirányítási szakaszon már mozgásban van egy vonat. |
            A train is already in motion in the control section.

  others-secured:
    lasting: true
    rules:
      - row:
          meets: [standing]
          reach: control-section
          when: met.origin.traits.securing and not met.secured
          message: >-
            Nem jelentették, hogy befékezett vagy kizárkózott. |
            It has not been reported braked or locked in.

  running-line-clear:
    lasting: true
    rules:
      - row:
          meets: [standing, failed]
          when: not asked.rescue if met.claim == 'failed' else met.origin in asked.guard.running_line_ahead
          message: A nyílt vonalon vonat áll. | A train stands on the running line.

  every-train-reported-in:
    rules:
      - over: anywhere
        row: &unreported
          meets: [moving, failed]
          reach: line
          message: Erről a vonatról még nincs visszajelentés. | This train has not been reported in.

  previous-train-reported:
    lasting: true
    rules:
      - {over: anywhere, own: nobody, row: *unreported}

  no-rescue-under-way:
    rules:
      - over: anywhere
        own: nobody
        row:
          meets: [moving]
          reach: line
          when: met.rescue
          message: A segélyvonat még úton van. | The rescue train is still under way.

  starts-where-reported:
    rules:
      - each: {other: "line.trains | selectattr('number', 'in', [entry.train, entry.arrived_as]) | list"}
        when: ["other.place != entry.from or (other.number == entry.arrived_as and other.status == 'moving')"]
        message: >-
          A naplók szerint nem áll az indulás helyén: %(train)s (%(place)s, %(status)s). |
          The books do not show train %(train)s standing at the place of departure (%(place)s, %(status)s).
        details:
          train: other.number
          place: books.network.places[other.place]
          status: books.run(other.number).get_state_display()
        conflict: books.run(other.number).moved_by

  within-permit:
    rules:
      - when:
          - known.permit.from and known.permit.time.minutes <= now
          - entry.place not in line.way(known.permit.from, known.permit.to)
        message: >-
          A vonat engedélye nem erre a helyre szól, hanem: %(origin)s – %(destination)s. |
          The train’s permit is not for this place, but for %(origin)s – %(destination)s.
        details: {origin: known.permit.from, destination: known.permit.to}
        conflict: books.run(entry.train).permit

  was-permitted:
    rules:
      - when: ["not (known.on_line and (known.status == 'moving' or known.place == entry.place or known.is_out and known.way('failed')))"]
        message: >-
          A naplók szerint ez a vonat nem kapott indítási engedélyt. |
          The books show no departure permit for this train.

  # What must have been said of a train before it gets a permission.

  checked-in:
    parameters: &valid {valid_minutes: number}
    rules:
      - when: [known.since_check_in is none or (known.since_check_in > valid_minutes and not known.on_line)]
        message: >-
          A mozdonyvezető nem jelentkezett be. |
          The driver has not checked in.

  reported-ready:
    parameters: *valid
    rules:
      - when: [known.since_ready is none or known.since_ready > valid_minutes]
        message: >-
          A vonatot erre az indulásra nem jelentették készre. |
          The train has not been reported ready for this departure.

  in-contact:
    parameters: {kind: text}
    rules:
      - each: {other: books.items(kind)}
        when: [other.train in own]
        message: >-
          A vonat személyzetével nem lehet értekezni. |
          The train crew cannot be contacted.
        conflict: other.record

  line-granted:
    parameters: *valid
    rules:
      - when: [crosses_boundary, not granted_lately or (moved_since_grant and granted_other_way)]
        message: >-
          A vonatra nincs engedély a másik forgalomirányítótól. |
          The other dispatcher has not granted the line for this train.

  granted-this-way:
    rules:
      - when: [crosses_boundary, granted_other_way, not moved_since_grant]
        message: >-
          Az engedély az ellenkező irányra szól. |
          The grant is for the opposite direction.
        conflict: books.run(entry.train).grant

  not-promised-to-another:
    rules:
      - each: {other: "books.trains | rejectattr('on_line') | selectattr('grant') | list"}
        when: [other.number not in own, other.grant.to in zone]
        message: >-
          A szakaszra már engedélyt kapott egy másik vonat: %(train)s. |
          The section has already been granted to another train: %(train)s.
        details: {train: other.number}
        conflict: books.run(other.number).grant

  own-section:
    rules:
      - when: ["entry.post not in books.control_sections(passage) | map(attribute='controller') | list"]
        message: >-
          Ez a másik forgalomirányító szakasza. |
          This is the other dispatcher’s section.

  # Shunting and work on the track.

  no-shunting-on-route:
    lasting: true
    rules:
      - each: {other: books.items('shunting')}
        when: [other.place in passage]
        message: >-
          %(place)s: a tolatás befejezését és a váltók visszaállítását nem jelentették. |
          %(place)s: shunting has not been reported ended, with the points set back.
        details: {place: other.place}
        conflict: other.record

  no-point-work:
    lasting: true
    rules:
      - each: {other: books.items('point-work')}
        when: [other.place in zone]
        message: >-
          %(place)s: a váltógondozás befejezését nem jelentették. |
          %(place)s: the point work has not been reported ended.
        details: {place: other.place}
        conflict: other.record

  no-work-on-route:
    rules:
      - each: {other: "books.items('possession', 'work')"}
        when:
          - other.affects_trains is not false
          - other.place in passage or books.enters(passage, '', other.section)
        message: >-
          A vonat útjában vágányzár vagy munkavégzés van. |
          There is a possession or work in the train’s path.
        conflict: other.record

  no-train-running:
    lasting: true
    rules:
      - over: here
        own: nobody
        row:
          meets: [moving]
          reach: control-section
          when: >-
            (met.way[1:] or met.way if met.known.moved_by.movement == 'departure' else met.way)
            | select('in', asked.guard.zone_here) | list
          message: >-
            A forgalomirányítási szakaszon vonat közlekedik. | A train is running in the control section.

  no-train-toward:
    lasting: true
    rules:
      - over: here
        own: nobody
        row:
          meets: [moving]
          unless: met.known.moved_by.movement == 'departure' and met.way[1:] and met.origin == asked.place
          message: >-
            Erre a helyre vagy ezen át vonat kapott engedélyt. |
            A train has a permit to this place or through it.

  secured-at:
    lasting: true
    parameters: {place: text}
    rules:
      - over: anywhere
        own: known.numbers
        row:
          meets: [moving, standing]
          reach: line
          when: met.destination == asked.guard.place and not met.secured
          message: >-
            Nem jelentették, hogy megérkezett és befékezett. | It has not been reported in and braked.

  # A branch that is worked by one train. Its `section` begins at the junction.

  one-train-on-branch:
    lasting: true
    parameters: {section: text}
    rules:
      - over: branch[1:]
        row: &on-branch
          meets: [moving, standing]
          unless: met.rescue and met.known.moved_by.time.minutes > asked.time.minutes
          message: A vonalon már van egy vonat. | There is already a train on the line.
      - {over: branch, row: {<<: *on-branch, meets: [failed], reach: open-line}}

  track-permit-checked:
    parameters: &check {duty: text, valid_minutes: number}
    rules:
      - when: [not permit_check]
        message: >-
          A pályafenntartás engedélyének ellenőrzése nincs előjegyezve. |
          The check of the track maintenance permit has not been logged.

  maintenance-machine:
    parameters: *check
    rules:
      - when: [permit_check, not permit_check.maintenance_machine]
        message: >-
          A vonalon csak pályafenntartási munkagép közlekedhet. |
          Only track maintenance machines may run on the line.
        conflict: permit_check.record

  within-line-limits:
    parameters: *check
    rules:
      - when: [permit_check, permit_check.speed > line.traits.max_speed]
        message: >-
          A sebesség legfeljebb %(limit)d km/h lehet, nem %(value)d. |
          The speed must not exceed %(limit)d km/h; it is %(value)d.
        details: {limit: line.traits.max_speed, value: permit_check.speed}
        conflict: permit_check.record
      - when: [permit_check, permit_check.length_m > line.traits.max_length_m]
        message: >-
          A vonat legfeljebb %(limit)d m hosszú lehet, nem %(value)d. |
          The train must not be longer than %(limit)d m; it is %(value)d.
        details: {limit: line.traits.max_length_m, value: permit_check.length_m}
        conflict: permit_check.record
      - when: [permit_check, permit_check.axle_load_kn > line.traits.max_axle_load_kn]
        message: >-
          A tengelyterhelés legfeljebb %(limit)d kN lehet, nem %(value)d. |
          The axle load must not exceed %(limit)d kN; it is %(value)d.
        details: {limit: line.traits.max_axle_load_kn, value: permit_check.axle_load_kn}
        conflict: permit_check.record

  main-line-free:
    rules:
      - each: {other: books.items('main-line-run')}
        when: [other.train not in own]
        message: >-
          Nem jelentették, hogy bezárkózott vagy megérkezett: %(train)s. |
          Train %(train)s has not been reported locked in or arrived.
        details: {train: other.train}
        conflict: other.record

  branch-train-locked-in:
    rules:
      - each: {other: "books.items('open-points')[:1]"}
        when: [not_locked_in]
        message: >-
          A váltók felnyitása óta nem jelentettek bezárkózást. |
          No lock-in has been reported since the points were opened.
        conflict: other.record
      - each: {other: "others[:1]"}
        when: [not_locked_in, not books.items('open-points')]
        message: >-
          Nem jelentették, hogy bezárkózott: %(train)s. |
          Train %(train)s has not been reported locked in.
        details: {train: other.number}
        conflict: books.run(other.number).moved_by

  points-reported-clamped:
    rules:
      - when: [not at_junction, not entry.to or is_branch_train]
        message: >-
          Nem jelentették a váltók lezárását és a biztonsági betétek felhelyezését. |
          The points have not been reported locked and clamped.

  no-other-train-running:
    rules:
      - each: {other: others}
        when: [other.permit, other.number not in leaving_junction]
        message: &other-running >-
          A vonalszakaszon más vonat közlekedik: %(train)s. |
          Another train is running on the section: %(train)s.
        details: {train: other.number}
        conflict: books.run(other.number).permit
      - each: {other: books.items('main-line-run')}
        when: [other.train not in own + leaving_junction, not line.train(other.train).permit]
        message: *other-running
        details: {train: other.train}
        conflict: other.record

  # A bridge that road and rail share.

  bridge-told:
    parameters: *valid
    rules:
      - when: [known.minutes_to_departure is none or -known.minutes_to_departure > valid_minutes]
        message: >-
          A vonat előrelátható indulási idejét nem közölték a hídőrrel. |
          The bridge keeper has not been told the train’s expected departure time.

  departs-as-told:
    parameters: {ahead_minutes: number, late_minutes: number}
    rules:
      - when: [known.minutes_to_departure is not none, known.since_announcement < ahead_minutes]
        message: >-
          A hídőr értesítése óta nem telt el %(minutes)d perc; legkorábbi indulás: %(time)s. |
          The bridge keeper was told less than %(minutes)d min ago; the earliest departure is %(time)s.
        details: {minutes: ahead_minutes, time: books.time_in(ahead_minutes - known.since_announcement)}
      - when: [known.minutes_to_departure is not none, -known.minutes_to_departure > late_minutes]
        message: >-
          A vonat több mint %(minutes)d percet késik: közöljön új indulási időt a hídőrrel. |
          The train is more than %(minutes)d min late: give the bridge keeper a new departure time.
        details: {minutes: late_minutes}

  granted-by-neighbour:
    parameters: *valid
    rules:
      - when: [not granted_lately]
        message: >-
          A vonatra nincs engedély a szomszéd állomástól. |
          The next station has not granted the line for this train.

  # A remote-controlled `station` on a double-track line. `toward` is the far end of the way, or the
  # field that holds it. Left out, it is the neighbour that takes part in the message.

  faulty-points-clamped:
    parameters: &station {station: text, toward: text}
    defaults: &no-far-end {toward: ""}
    rules:
      - each: {other: books.items('fault')}
        when:
          - other.asset and other.kind in ['point-detection', 'point-trailed']
          - other.asset not in books.items('clamped-point') | map(attribute='point') | list
          - other.asset in entry.points if entry.points else other.asset.place in way
        message: >-
          %(point)s hibás: a biztonsági betéttel való lezárásáig nem járható. |
          %(point)s is faulty: nothing may run over it until it is clamped.
        details: {point: other.asset}
        conflict: other.record

  last-train-complete:
    parameters: *station
    defaults: *no-far-end
    rules:
      - each: {other: books.items('train-in-doubt')}
        when:
          - other.train not in known.numbers
          - >-
            (other.track and other.track == entry.track) or books.enters(way, track, other.section,
            'left' if other.train.odd != (other.wrong_track is true) else 'right')
        message: >-
          Nem tudni, hogy ez a vonat teljes hosszában megérkezett-e: %(train)s. |
          Train %(train)s is not known to have arrived complete.
        details: {train: other.train}
        conflict: other.record

  train-ahead-reported:
    parameters: {<<: *station, sections: list}
    defaults: {toward: "", sections: []}
    rules:
      - each: {failure: books.items('block-failure'), other: books.trains}
        when:
          - failure.report_back and (not sections or failure.section in sections)
          - books.enters(way, track, failure.section, failure.track)
          - other.number not in known.numbers and other.grant and other.grant.time.minutes >= failure.time.minutes
          - books.enters(other_way, other_track, failure.section, track)
          - not books.latest('arrival-report', other.since_grant, train=other.number)
        message: >-
          Állomástávolságú közlekedés van, és erről még nincs visszajelentés: %(train)s. |
          Trains are working at station distance, and there is no arrival report yet for %(train)s.
        details: {train: other.number}
        conflict: books.run(other.number).grant

  no-train-approaching:
    parameters: {station: text, even_from: text, running_minutes: number}
    rules:
      - each: {other: books.trains}
        when:
          - other.number not in known.numbers
          - >-
            (other.minutes_to_departure is not none
            and entry.start.minutes - running_minutes <= now + other.minutes_to_departure < entry.until.minutes)
            or (other.grant and other.grant.time.minutes >= entry.start.minutes - running_minutes)
          - not books.latest('train-time', one_run, train=other.number)
          - not books.latest('arrival-report', one_run, train=other.number)
          - line.way(station, entry.beyond_limit)[1] in other_may_come_by
          - not entry.line_track or entry.line_track == other_track
        message: >-
          Ebből az irányból vonat van útban az állomás felé: %(train)s. |
          A train is on its way to the station from this direction: %(train)s.
        details: {train: other.number}
        conflict: other_notice.record or books.run(other.number).grant or books.run(other.number).last

  detached-vehicles-secured:
    rules:
      - each: {other: books.items('unsecured-vehicles')}
        when: [other.train in known.numbers]
        message: >-
          A kisorozott járművek biztosítását még nem jelentették. |
          The detached vehicles have not yet been reported secured.
        conflict: other.record
      - each: {other: books.items('reformed-train')}
        when: [other.train in known.numbers]
        message: >-
          A vonatot a kisorozás óta nem jelentették készre. |
          The train has not been reported ready since the vehicles were detached.
        conflict: other.record

  crew-told:
    parameters: {station: text, kind: text}
    rules:
      - each: {other: books.items(kind)}
        when:
          - not other.in_daily_list
          - >-
            other.place in way_to_neighbour
            or books.enters(way_to_neighbour, track, other.section, other.line_track or other.track)
          - not books.latest('oral-order', told_within, train=entry.train).read_back
          - not books.latest('order-delivered', told_within, train=entry.train)
          - not books.latest('order-delivered', told_within, return_train=entry.train)
        message: >-
          A vonatszemélyzet értesítése nincs előjegyezve erről: %(item)s. |
          There is no entry that the train crew was told of this: %(item)s.
        details: {item: books.item_label(kind)}
        conflict: other.record
