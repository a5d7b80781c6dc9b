"""On the real lines, the desk points to the right next entry and the right spot."""

import re

import pytest
from playwright.sync_api import expect

from tests.desk.browsing import enter, last_line
from tests.desk.client import Desk, parsed, words
from tests.desk.test_screen import steps_in
from tests.support.shifts import person, write
from vulog.network.models import Role

KEYS = ["kal-kapolna-mobile-phone", "verpelet-key-ring"]


def test_a_trains_key_return_offers_what_its_crew_holds(shift):
    shift.begin("kal-kapolna")
    write("kal-kapolna", "key-issue", train="35213", asset=KEYS)
    write("kal-kapolna", "key-issue", train="35215", asset=["bajpatak-key-ring"])
    (train,) = Desk("kal-kapolna").part("open").xpath("//*[@data-train='35213']")
    assert sorted(dict(steps_in(train))["key-return"]["asset"]) == KEYS


def test_a_call_is_offered_as_one_step(shift):
    shift.begin("szajol")
    write("szajol", "fault", asset="as-42", told=["line-controller"])
    calls = Desk("szajol").part("owed").xpath("//*[@data-follow-up='fault-call']")
    assert calls
    for call in calls:
        assert [duty for duty, _values in steps_in(call)] == ["fault-call"]


@pytest.mark.parametrize(
    ("slug", "offered"),
    [("mezotur", ["line-grant", "line-refusal"]), ("flagman-as-98", []), ("tiszatenyo", [])],
)
def test_only_a_post_that_can_grant_a_request_is_offered_its_refusal(shift, slug, offered):
    shift.begin("szajol", slug)
    write("szajol", "line-request", train="7210", partners=["mezotur"])
    (train,) = Desk(slug).part("open").xpath("//*[@data-train='7210']")
    assert [duty for duty, _values in steps_in(train)] == offered


def test_an_open_item_is_not_offered_the_entry_that_opened_it(shift):
    shift.begin("szajol", "tiszatenyo")
    write("szajol", "local-mode-on")
    (item,) = Desk("szajol").part("open").xpath("//*[@data-item-kind]")
    assert [duty for duty, _values in steps_in(item)] == ["local-mode-off"]


def test_after_line_clear_the_bridge_is_told_before_the_train_is_let_go(shift):
    shift.begin("kiskore", "kunhegyes")
    for duty in ("line-request", "line-grant"):
        for slug in ("kiskore", "kunhegyes")[:: 1 if duty == "line-request" else -1]:
            write(slug, duty, train="37210")
    (train,) = Desk("kiskore").part("open").xpath("//*[@data-train='37210']")
    assert steps_in(train)[0][0] == "expected-departure"


@pytest.mark.parametrize(
    ("slug", "duty", "place"),
    [("kiskore", "work-permit", "kiskore-tiszahid"), ("szajol", "local-mode-on", "tiszatenyo")],
)
def test_a_matter_is_drawn_where_it_lies_and_not_where_it_was_written(shift, slug, duty, place):
    shift.begin("kiskore", "kiskore-tiszahid", "szajol", "tiszatenyo")
    write(slug, duty)
    diagram = Desk(slug).part("diagram")
    marks = set(diagram.xpath("//svg[contains(@class, 'item')]/@x"))
    assert marks == set(diagram.xpath(f"//svg[@data-place='{place}']/@x"))


def test_a_request_is_not_drawn_as_an_obstacle(shift):
    shift.begin("kal-kapolna", "kisterenye")
    write("kal-kapolna", "line-request")
    desk = Desk("kal-kapolna")
    assert desk.part("open").xpath("//*[@data-duty='line-grant']")
    assert not desk.part("diagram").xpath("//svg[contains(@class, 'item')]")


def test_a_form_cites_no_other_lines_instruction(shift):
    shift.begin("csabacsud")
    cited = " ".join(map(words, Desk("csabacsud").page().find_class("section")))
    assert "§ 8.3" in cited
    assert "szajol-mezotur" not in cited


def test_the_graph_draws_a_main_line_train_from_where_it_leaves(shift):
    shift.begin("szajol")
    shift.at("06:00")
    write("szajol", "expected-departure", train="7213", departure="06:15", **{"from": "mezotur"})
    shift.at("06:30")
    write("szajol", "train-time", train="7213", event="passing")
    page = Desk("szajol").page("graph/")
    rows = {one.get("data-place"): one.get("data-y") for one in page.find_class("place")[::-1]}
    drawn = page.xpath("//g[@data-train='7213']/circle/@cy")
    assert drawn == [rows["mezotur"], rows["tiszatenyo"]]


def test_crossings_without_a_flagman_do_not_bury_the_stations(shift):
    shift.begin("flagman-as-98")
    posts = ("flagman-as-42", "flagman-as-98", "szajol")
    inspector = person("ellenor", *posts, role=Role.INSPECTOR)
    page = parsed(Desk("szajol", inspector).client.get("/posts/").text)
    assert page.xpath("//details//a/@href") == ["/posts/flagman-as-42/"]
    assert len(page.xpath("//section[not(ancestor::details)]")) == 2


@pytest.mark.browser
def test_a_line_may_begin_with_a_train_that_the_books_do_not_know(desk_at):
    page = desk_at("szajol")
    enter(page, "7210 ind +20")
    expect(last_line(page)).to_contain_text("A 7210 sz. vonat előreláthatóan")
    enter(page, "45310 tolatas bef")
    expect(page.locator("#form-title")).to_have_text("Tolatás befejezése")
    expect(page.locator("[name=f-train]")).to_have_value("45310")


@pytest.mark.browser
def test_a_confirmation_does_not_ask_whom_it_is_with(desk_at):
    page = desk_at("szajol")
    write("mezotur", "shift-begin")
    write("mezotur", "line-request", partners=["szajol"])
    expect(page.locator("#owed [data-inbox]")).to_be_visible()
    enter(page, "")
    expect(page.locator("#form button.primary")).to_be_focused()
    expect(page.locator("#form [data-field=partners]")).to_be_hidden()
    page.keyboard.press("Enter")
    expect(last_line(page)).to_contain_text("ellenbejegyzés")


@pytest.mark.browser
def test_a_form_opens_on_the_field_that_the_typed_values_call_for(desk_at):
    page = desk_at("szajol")
    enter(page, "vzar ketpo mezotur jobb +180")
    expect(page.locator("[name=f-neighbour_permits]")).to_be_focused()


@pytest.mark.browser
def test_a_refused_page_opens_on_the_field_to_mend(desk_at):
    page = desk_at("also")
    page.goto("/posts/also/paper/transcribe/?duty=note")
    page.locator("[name=f-text]").fill("Áramszünet.")
    page.locator("#id_time").fill("0000")
    page.keyboard.press("Enter")
    expect(page.get_by_label("Írta")).to_be_focused()


@pytest.mark.browser
def test_long_names_leave_the_bar_one_row(desk_at):
    def height_at(slug):
        return desk_at(slug).locator(".topbar").bounding_box()["height"]

    assert height_at("flagman-line-126-crossing-23-25") == height_at("also")


@pytest.mark.browser
def test_the_asker_who_logs_the_grant_first_sees_the_granters_name(desk_at):
    write("szajol", "shift-begin")
    page = desk_at("mezotur")
    write("mezotur", "line-request", train="7210")
    page.locator("#open [data-duty=line-grant]").click()
    expect(page.get_by_label("Ki mondta")).to_have_attribute("placeholder", re.compile("szajol"))
    page.keyboard.press("Enter")
    expect(last_line(page)).to_contain_text("7210 sz. vonat jöhet. szajol (")
