from collections import Counter
from datetime import date

from tests.support.shifts import correct, inspector, new_key, void, write
from vulog import clock
from vulog.audit.reconstruction.comparison import compared
from vulog.audit.reconstruction.partner_books import side_by_side
from vulog.audit.reconstruction.past_state import states_at
from vulog.audit.reconstruction.train_story import days_of, hazards_during, story_of
from vulog.audit.reports.charts import BASE, TOP, Series, chart_of
from vulog.audit.reports.compliance import compliance_of, inspections_due
from vulog.audit.scope import Scope
from vulog.clock.typed_times import read_moment
from vulog.logbook.state.line_state import LineState
from vulog.rulebook.catalog import catalog_of
from vulog.watch.findings import close_finding
from vulog.watch.models import Finding

DAY = date(2026, 3, 2)
POSTS = ("also", "felso")
TODAY = Scope(posts=POSTS, books=("traffic", "fault"), first=DAY, last=DAY)


def announce(post, train, departure="12:00", **more):
    return write(post, "expected-departure", train=train, departure=departure, **more)


def every_kind_of_pair(shift):
    shift.begin(*POSTS)
    for train in "12345":
        announce("also", train)
    announce("felso", "1")
    announce("felso", "2", departure="13:00")
    shift.at("06:20")
    announce("felso", "3", occurred_at="06:00")
    finding = Finding.objects.get(source__train="4")
    close_finding(inspector=inspector(*POSTS), finding=finding, reason="tisztázva", key=new_key())
    announce("felso", "6")


def joints(scope=TODAY):
    rows = [row for row in side_by_side(scope) if row.joint]
    return [(row.left and row.left.train, row.joint, row.right and row.right.train) for row in rows]


def facts_at(time, posts=POSTS):
    states = states_at("test-line", posts, read_moment(time, near=clock.now()))
    groups = compared(*states, catalog_of("test-line"))
    return [
        {fact.subject: fact.detail + "!" * fact.differs for group in groups for fact in group[side]}
        for side in (1, 2)
    ]


def test_pairs_are_joined_and_gaps_marked(shift):
    every_kind_of_pair(shift)
    assert joints() == [
        ("1", "on-time", "1"),
        ("2", "mismatch", "2"),
        ("3", "late", "3"),
        ("4", "waived", None),
        ("5", "missing", None),
        (None, "awaited", "6"),
    ]


def test_a_pair_shows_its_corrected_half_and_the_struck_one_stands_alone(shift):
    shift.begin(*POSTS)
    first, wrong = announce("also", "1"), announce("felso", "1", departure="13:00")
    right = correct(wrong, departure="12:00")
    rows = [(row.left, row.joint, row.right) for row in side_by_side(TODAY)][2:]
    assert rows == [(first, "on-time", right), (None, None, wrong)]


def test_a_pair_across_midnight_is_whole_on_both_days(shift):
    shift.begin(*POSTS)
    shift.at("23:59")
    announce("also", "1", departure="+20")
    shift.at("00:01")
    announce("felso", "1", departure="+18")
    tomorrow = Scope(posts=POSTS, first=date(2026, 3, 3), last=date(2026, 3, 3), books=("traffic",))
    assert joints() == joints(tomorrow) == [("1", "on-time", "1")]


def test_a_trains_story_crosses_posts_and_midnight_but_not_into_its_next_run(shift):
    shift.begin(*POSTS)
    fault = write("also", "fault", asset="test-crossing")
    shift.at("23:50")
    first = announce("also", "7210", departure="+20")
    answer = announce("felso", "7210", departure="+20")
    announce("felso", "7211", departure="+20")
    shift.at("00:20")
    wrong = write("also", "note", train="7210")
    fixed = correct(wrong, train="7212")
    shift.at("23:50")
    write("also", "note", train="7210")
    write("felso", "fault", equipment="telefon")
    scope = Scope(posts=POSTS, train="7210")
    assert days_of(scope) == [date(2026, 3, 3), DAY]
    assert (story := story_of(scope, DAY)) == [first, answer, wrong, fixed]
    assert [item.opened_by for item in hazards_during(story, scope)] == [fault]


def test_a_past_minute_as_it_was_known_and_as_it_was_corrected(shift):
    shift.begin("also")
    work = write("also", "work-permit")
    write("also", "departure-permit", train="7210", override="próba")
    key = write("also", "key-issue", holder="lakatos")
    shift.at("07:00")
    write("also", "arrival-report", train="7210", occurred_at="06:20")
    correct(key, holder="pályamester")
    void(work)
    write("also", "key-return")
    write("also", "shift-end")
    known, corrected = facts_at("06:30")
    assert known["Alsó"] == corrected["Alsó"] == "also (forgalmi szolgálattevő), 03. 02. 06:00 óta"
    assert (known["7210"], corrected["7210"]) == ("úton van, Alsó → Középső!", "áll, Középső!")
    assert (known["1. kulcs"][:7], corrected["1. kulcs"][:11]) == ("lakatos", "pályamester")
    assert ("Munkavégzés" in known, "Munkavégzés" in corrected) == (True, False)
    assert facts_at("06:19")[1]["7210"] == "úton van, Alsó → Középső"
    assert facts_at("07:00") == [{"7210": "áll, Középső"}] * 2
    shift.at("2026-03-20 12:00")
    assert facts_at("11:00") == [{"7210": "áll, Középső"}] * 2
    assert facts_at("2026-03-02 05:59") == facts_at("2026-03-02 06:30", ["felso"]) == [{}, {}]


def test_an_event_corrected_to_an_earlier_time_appears_only_in_the_corrected_past(shift):
    shift.begin("also")
    shift.at("08:00")
    correct(write("also", "key-issue"), occurred_at="07:00")
    assert ["1. kulcs" in facts for facts in facts_at("07:30")] == [False, True]


def test_the_present_minute_agrees_with_the_live_state(morning):
    write("also", "work-permit")
    write("also", "key-issue", asset=["test-key-1", "test-key-2"])
    write("also", "key-return")
    write("also", "departure-permit", override="próba")
    void(write("also", "work-end"))
    live = LineState("test-line")
    for past in states_at("test-line", POSTS, clock.now()):
        assert past.items == [(item.kind, item.opened_by) for item in live.items()] != []
        assert [asset for asset, *_rest in past.custody] == list(live.custody) == ["test-key-2"]
        assert set(past.shifts) == {shift.opened_by for shift in live.shifts.values()}
        on_line = [(train.number, train.status, train.place) for train, _last in past.trains]
        assert on_line == [(t.number, t.status, t.place) for t in live.trains_on_line] != []


def test_a_train_is_followed_through_its_return_under_another_number(shift):
    shift.begin("also")
    write("also", "departure-permit", train="7210")
    write("also", "arrival-report", train="7210")
    shift.at("09:00")
    write("also", "departure-permit", train="7211", **{"from": "kozepso", "to": "also"})
    shift.at("09:30")
    write("also", "arrival-report", train="7211")
    write("also", "note", train="99")
    shift.at("15:00")
    seen = [facts_at(time)[1] for time in ("08:59", "09:10", "09:30", "14:00")]
    assert [{n: said.partition(",")[0] for n, said in f.items() if n != "Alsó"} for f in seen] == [
        {"7210": "áll"},
        {"7210": "leközlekedett", "7211": "úton van", "Úton lévő vonat: 7211": "Alsó–Középső"},
        {"7210": "leközlekedett", "7211": "leközlekedett", "99": ""},
        {},
    ]


def test_the_report_counts_what_happened(shift):
    every_kind_of_pair(shift)
    write("also", "crossing-closed")
    write("also", "work-permit")
    overridden = write("also", "departure-permit", override="mentés")
    correct(correct(write("also", "note", text='"late":true'), text="a"), text="b")
    void(write("also", "note"))
    report = compliance_of(Scope(posts=POSTS, first=DAY, last=DAY))
    assert report.by_post["felso"] == Counter(
        on_time=2, late=1, missing=2, entries=5, backdated=1, findings=4, open_findings=2
    )
    assert report.by_post["also"] == Counter(
        entries=11, corrected=1, voided=1, overrides=1, findings=2, open_findings=2
    )
    assert report.overrides == [overridden]
    assert report.by_day == {DAY: report.total}
    assert not compliance_of(
        Scope(posts=POSTS, first=date(2026, 3, 3), last=date(2026, 3, 3))
    ).total
    assert [(due.post_id, due.due_at.day) for due in inspections_due(TODAY)] == [("also", 9)]


def test_a_chart_stacks_to_scale_and_goes_by_month_when_long():
    series = [Series("a", "A", "ok"), Series("b", "B", "danger")]
    counts = {DAY: Counter(a=30, b=10)}
    chart = chart_of(counts, DAY, date(2026, 3, 8), series)
    lower, upper = chart.bars
    assert (lower.y + lower.height, upper.y + upper.height, upper.y) == (BASE, lower.y, TOP)
    assert [value for _y, value in chart.grid] == [0, 10, 20, 30, 40]
    assert chart_of(counts, DAY, date(2026, 12, 31), series).table == [("2026. 03.", [30, 10])]


def test_a_past_minute_shows_what_was_held_and_what_a_crew_had_not_been_told(shift):
    shift.begin("szajol", "mezotur")
    write("mezotur", "line-grant", train="7210", partners=["szajol"])
    failure = write("szajol", "block-failure", section="ketpo-mezotur", track="right")
    shift.at("12:00")
    void(failure)
    states = states_at("szajol-mezotur", ["szajol", "mezotur"], clock.now().replace(hour=9))
    known, corrected = (
        {fact.subject: fact.detail for group in groups[::-1] for fact in group[side]}
        for groups in [compared(*states, catalog_of("szajol-mezotur"))]
        for side in (1, 2)
    )
    assert known["Engedélyt kapott vonat: 7210"] == "Tiszatenyő–Mezőtúr (jobb vágány)"
    assert known["Állomástávolságú közlekedés"] == "Kétpó forgalmi kitérő–Mezőtúr (jobb vágány)"
    assert "a személyzete nem tud róla" in known["7210"]
    assert set(corrected) == {"Szajol", "Mezőtúr"}


def test_what_was_closed_and_later_struck_was_closed_as_it_was_known(shift):
    shift.begin("also")
    work = write("also", "work-permit")
    write("also", "work-end")
    shift.at("2026-03-09 12:00")
    void(work)
    assert [set(facts) for facts in facts_at("11:00")] == [{"Alsó"}, {"Alsó"}]


def test_an_arrival_logged_days_late_leaves_the_train_out_as_it_was_known(shift):
    shift.begin("also")
    write("also", "departure-permit", train="7210", **{"from": "kozepso", "to": "also"})
    shift.at("2026-03-09 12:00")
    write("also", "arrival-report", train="7210", occurred_at="2026-03-02 06:30")
    assert ["7210" in facts for facts in facts_at("11:00")] == [True, False]
